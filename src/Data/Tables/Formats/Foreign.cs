using NeuroBasis.Data.Arrays;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>Calls a package's parser, which meets a damaged file with exceptions of any type.</summary>
internal static class Foreign
{
    public static T Guard<T>(string path, string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw BinaryFile.Damaged(path, $"it cannot be read as {format}", error);
        }
    }

    public static IEnumerable<T> Guard<T>(string path, string format, IEnumerable<T> items)
    {
        using var item = Guard(path, format, items.GetEnumerator);
        while (Guard(path, format, item.MoveNext))
        {
            yield return item.Current;
        }
    }

    /// <summary>A typed cell as text. Numbers survive the round trip exactly.</summary>
    public static string Text(object? value) => value switch
    {
        null => "",
        string text => text.Trim(),
        bool flag => flag ? "true" : "false",
        float single => Text((double)single),
        DateTime date => date.ToString("s"),
        _ => Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture) ?? "",
    };
}

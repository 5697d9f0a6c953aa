using NeuroBasis.Data.Arrays;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>Runs a reader that rests on others' parsers, which meet a damaged file with exceptions of any type.</summary>
internal static class Foreign
{
    public static IEnumerable<T> Guard<T>(string path, string format, IEnumerable<T> items)
    {
        using var item = items.GetEnumerator();
        bool MoveNext()
        {
            try
            {
                return item.MoveNext();
            }
            catch (NotSupportedException error)
            {
                throw new InputException(
                    $"{path} is damaged, or uses a part of {format} that cannot be read: {error.Message}. " +
                    "Save it as CSV.", error);
            }
            catch (Exception error) when (error is not (InputException or OperationCanceledException))
            {
                throw BinaryFile.Damaged(path, $"it cannot be read as {format}", error);
            }
        }

        while (MoveNext())
        {
            yield return item.Current;
        }
    }
}

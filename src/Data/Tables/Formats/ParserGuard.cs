using NeuroBasis.Data.Arrays;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>Runs a reader that rests on others' parsers, which meet a damaged file with exceptions of any type.</summary>
internal static class ParserGuard
{
    public static T Run<T>(string path, string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is NotSupportedException or NotImplementedException)
        {
            throw new InputException(
                $"{path} uses a part of {format} that is not supported: {error.Message.TrimEnd('.')}. Save it as CSV.", error);
        }
        catch (Exception error) when (IsAboutTheFile(error))
        {
            throw BinaryFile.Damaged(path, $"it cannot be read as {format}", error);
        }
    }

    public static IEnumerable<T> Each<T>(string path, string format, IEnumerable<T> items)
    {
        using var item = items.GetEnumerator();
        Func<bool> moveNext = item.MoveNext;
        while (Run(path, format, moveNext))
        {
            yield return item.Current;
        }
    }

    /// <summary>Running out of memory says nothing against a file.</summary>
    public static bool IsAboutTheFile(Exception error) =>
        error is not (InputException or OperationCanceledException) && error.GetBaseException() is not OutOfMemoryException;
}

using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Arrays;

/// <summary>Words the failures of binary readers. They throw <see cref="InvalidDataException"/> with a reason.</summary>
internal static class BinaryFile
{
    public static T Guard<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (EndOfStreamException error)
        {
            throw new InputException($"{place}: the file ends too early. Copy or download it again.", error);
        }
        catch (InvalidDataException error)
        {
            // The inflater blames an "unsupported compression method" for any damage.
            var reason = error.Source == "System.IO.Compression" ? "its compressed data is cut short or wrong" : error.Message;
            throw Damaged(place, reason, error);
        }
        catch (IOException error) when (error.Source == "System.IO.Compression")
        {
            throw Damaged(place, "its compressed data is wrong", error);
        }
        catch (OutOfMemoryException error)
        {
            throw TooLarge(place, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{place} cannot be read: {error.Message}", error);
        }
    }

    /// <summary>Guards each step of a reader that works as it is enumerated.</summary>
    public static IEnumerable<T> GuardEach<T>(string place, IEnumerable<T> items)
    {
        using var item = items.GetEnumerator();
        Func<bool> moveNext = item.MoveNext;
        while (Guard(place, moveNext))
        {
            yield return item.Current;
        }
    }

    public static InputException TooLarge(string place, Exception cause) => new(
        $"{place}: there is not enough memory to read it. Use a machine or job with more memory, or save fewer voxels.", cause);

    public static InputException Changed(string path) => new($"{path} changed while it was read. Run the command again.");

    public static InputException Damaged(string place, string reason, Exception? cause = null) =>
        new($"{place}: the file is damaged ({reason}). Copy or save it again.", cause);
}

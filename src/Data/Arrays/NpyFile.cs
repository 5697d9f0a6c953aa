using System.Text;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Arrays;

/// <summary>Reads NumPy's .npy format: numbers, booleans and fixed-width strings. Pickles are never loaded.</summary>
internal static class NpyFile
{
    public static ArrayValue Read(string path) => With(path, source => Read(path, source));

    public static NpyHeader Header(string path) => With(path, source => NpyHeader.Read(path, source));

    public static StoredArray Stored(string path) =>
        With(path, source => InPlace(path, source)) with { Blocks = BinaryFile.GuardEach(path, Blocks(path)) };

    public static ArrayValue Read(string place, ByteSource source)
    {
        var header = NpyHeader.Read(place, source);
        var count = ArrayLimits.Count(place, header.Shape);
        if (header.Kind == MatKind.Text)
        {
            return ReadStrings(place, source, header, count);
        }

        var values = source.ReadNumbers(TypeOf(place, header), count);
        source.Finish();
        return new NumericArray(place, header.Shape, values, header.IsRowMajor);
    }

    /// <summary>The array at the source's position, whose blocks can be enumerated once, while the source is open.</summary>
    public static StoredArray InPlace(string place, ByteSource source)
    {
        var header = NpyHeader.Read(place, source);
        var blocks = source.ReadBlocks(TypeOf(place, header), ArrayLimits.StoredCount(place, header.Shape));
        return new StoredArray(place, header.Shape, header.IsRowMajor, blocks);
    }

    private static T With<T>(string path, Func<ByteSource, T> read)
    {
        using var file = ByteInput.Open(path);
        return BinaryFile.Guard(path, () => read(ByteSource.Over(file, path)));
    }

    private static IEnumerable<ReadOnlyMemory<double>> Blocks(string path)
    {
        using var file = ByteInput.Open(path);
        foreach (var block in InPlace(path, ByteSource.Over(file, path)).Blocks)
        {
            yield return block;
        }
    }

    private static TextArray ReadStrings(string place, ByteSource source, NpyHeader header, int count)
    {
        var width = header.Width;
        ArrayLimits.CheckItems(place, count);
        Limits.Require(width, ArrayLimits.NameBytes, place, "characters in a name");
        ArrayLimits.CheckValues(place, (long)count * width);
        var (encoding, bytes) = header.Code[0] == 'U'
            ? (new UTF32Encoding(source.IsBigEndian, false), 4 * width)
            : (Encoding.UTF8, width);
        var lines = new List<string>();
        while (lines.Count < count)
        {
            lines.Add(encoding.GetString(source.ReadBytes(bytes)).TrimEnd('\0'));
        }

        return new TextArray(place, header.Shape, lines);
    }

    private static NumberType TypeOf(string place, NpyHeader header) => header.Type ?? throw new InputException(
        $"{place} holds {header.Code switch
        {
            ['O', ..] => "pickled Python objects",
            ['c', ..] => "complex numbers",
            ['U' or 'S', ..] => "text",
            "" => "records or dates",
            var code => $"values of type '{code}'",
        }}. Save numbers as array.astype(float), and names as array.astype(str).");
}

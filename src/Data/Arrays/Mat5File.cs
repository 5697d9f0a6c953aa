using System.IO.Compression;

namespace NeuroBasis.Data.Arrays;

/// <summary>
/// A MAT level 5 file (MATLAB's -v6 and -v7): a header, then one element per variable, each perhaps compressed.
/// </summary>
internal sealed class Mat5File : MatFile
{
    private const uint CompressedElement = 15;
    private const int TagBytes = 8;

    private readonly bool _isBigEndian;
    private readonly Dictionary<string, Element> _elements = new(StringComparer.Ordinal);
    private readonly List<MatVariable> _variables = [];

    public Mat5File(string path, FileStream file, bool isBigEndian)
        : base(path, file)
    {
        _isBigEndian = isBigEndian;
        for (long start = HeaderBytes, count = 1; start < file.Length; count++)
        {
            ArrayLimits.CheckItems(path, count);
            file.Position = start;
            var source = new ByteSource(file, file.Length - start) { IsBigEndian = isBigEndian };
            var element = new Element(start, source.ReadUInt32() == CompressedElement, source.ReadUInt32());
            source.Require(element.Bytes);
            start += TagBytes + element.Bytes;

            // MATLAB keeps the content of its objects in a variable without a name.
            var variable = Parse(element, path, parser => parser.ReadHeading());
            if (variable.Name != "" && _elements.TryAdd(variable.Name, element))
            {
                _variables.Add(variable);
            }
        }
    }

    public override IReadOnlyList<MatVariable> Variables => _variables;

    protected override ArrayValue ReadVariable(string name, string place) =>
        Parse(_elements[name], place, parser => parser.ReadVariable());

    protected override StoredArray? InPlace(MatVariable variable, string place) =>
        Parse(_elements[variable.Name], place, parser => parser.ReadBlocks()) is null
            ? null
            : new StoredArray(place, [.. variable.Shape], IsRowMajor: false, Blocks(_elements[variable.Name], place));

    private IEnumerable<ReadOnlyMemory<double>> Blocks(Element element, string place)
    {
        using var inflated = Seek(element);
        foreach (var block in ParserOf(element, inflated, place).ReadBlocks()!)
        {
            yield return block;
        }
    }

    private T Parse<T>(Element element, string place, Func<Mat5Parser, T> parse)
    {
        using var inflated = Seek(element);
        return parse(ParserOf(element, inflated, place));
    }

    /// <summary>Moves to an element, and returns its content if that is compressed.</summary>
    private BufferedStream? Seek(Element element)
    {
        File.Position = element.Start + (element.IsCompressed ? TagBytes : 0);
        return element.IsCompressed
            ? new BufferedStream(new ZLibStream(File, CompressionMode.Decompress, leaveOpen: true))
            : null;
    }

    private Mat5Parser ParserOf(Element element, Stream? inflated, string place)
    {
        var source = inflated is null
            ? new ByteSource(File, TagBytes + element.Bytes)
            : new ByteSource(inflated, element.Bytes * ArrayLimits.DeflateRatio);
        source.IsBigEndian = _isBigEndian;
        return new Mat5Parser(source, place);
    }

    private sealed record Element(long Start, bool IsCompressed, long Bytes);
}

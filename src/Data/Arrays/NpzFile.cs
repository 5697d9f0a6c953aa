using System.IO.Compression;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Arrays;

/// <summary>NumPy's .npz: a zip archive with a .npy file for each array.</summary>
internal sealed class NpzFile : ArrayFile
{
    private const string Ending = ".npy";

    private readonly ZipArchive _archive;
    private readonly Dictionary<string, ZipArchiveEntry> _entries = new(StringComparer.Ordinal);
    private readonly List<MatVariable> _variables = [];

    public NpzFile(string path, FileStream file)
        : base(path, file)
    {
        _archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        ArrayLimits.CheckItems(path, _archive.Entries.Count);
        foreach (var entry in _archive.Entries.Where(entry => entry.FullName.EndsWith(Ending, StringComparison.Ordinal)))
        {
            var name = entry.FullName[..^Ending.Length];
            if (_entries.TryAdd(name, entry))
            {
                var header = With(name, source => NpyHeader.Read(path, source));
                _variables.Add(new MatVariable(name, header.Kind, header.Shape));
            }
        }
    }

    public override IReadOnlyList<MatVariable> Variables => _variables;

    public override void Dispose()
    {
        _archive.Dispose();
        base.Dispose();
    }

    protected override ArrayValue ReadVariable(string name, string place) => With(name, source => NpyFile.Read(place, source));

    protected override StoredArray InPlace(MatVariable variable, string place) =>
        With(variable.Name, source => NpyFile.InPlace(place, source)) with { Blocks = Blocks(variable.Name, place) };

    private IEnumerable<ReadOnlyMemory<double>> Blocks(string name, string place)
    {
        using var content = Open(name);
        foreach (var block in NpyFile.InPlace(place, SourceOver(content, name)).Blocks)
        {
            yield return block;
        }
    }

    private T With<T>(string name, Func<ByteSource, T> read)
    {
        using var content = Open(name);
        return read(SourceOver(content, name));
    }

    private CheckedZipEntry Open(string name)
    {
        var entry = _entries[name];
        if (entry.CompressedLength < 0 || entry.CompressedLength > File.Length || entry.Length < 0
            || entry.Length > entry.CompressedLength * ArrayLimits.DeflateRatio)
        {
            throw new InvalidDataException("an array is larger than the file can hold");
        }

        Limits.Require(entry.Length, Limits.ExpansionOf(File.Length), Path, "bytes when decompressed");
        return new CheckedZipEntry(entry);
    }

    private ByteSource SourceOver(Stream content, string name) => new(content, _entries[name].Length);
}

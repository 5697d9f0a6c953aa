using System.IO.Compression;
using System.Xml.Linq;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>Reads a GIFTI file of values: one surface, with an array per map or one array of vertices by maps.</summary>
internal static class GiftiFile
{
    public const string StructureEntry = "AnatomicalStructurePrimary";

    public static SurfaceFile Open(string path) => BinaryFile.Guard(path, () =>
    {
        using var content = ByteInput.Open(path);
        var parts = SurfaceXml.Children(content, path, "GIFTI", skipped: "Data").ToLookup(part => part.Name.LocalName);
        var arrays = parts["DataArray"].Select(array => (Entries: array.Element("MetaData"), Size: SizeOf(path, array))).ToList();
        if (arrays.Select(array => array.Size.Vertices).Distinct().ToList() is not [var vertices])
        {
            throw new InputException($"{path} needs arrays of one length, with a value for each vertex.");
        }

        var maps = arrays.Sum(array => (long)array.Size.Maps);
        ArrayLimits.CheckItems(path, maps);
        ByteSource.Over(content, path).RequireCompressed(maps * vertices);
        var stated = parts["MetaData"].Append(arrays[0].Entries).Select(entries => SurfaceXml.Entry(entries, StructureEntry));
        var structure = stated.FirstOrDefault(name => name is [_, ..]) switch
        {
            "CortexLeft" => BrainStructure.LeftCortex,
            "CortexRight" => BrainStructure.RightCortex,
            _ => Hemisphere.Of(path)?.Structure ?? BrainStructure.Unnamed,
        };
        var space = ImageSpace.Of(new SurfaceSpace(SurfaceSpace.Gifti, [new BrainStructure(structure, vertices)]));
        return new SurfaceFile(
            ImageSeries.ImageByImage((int)maps, space, BinaryFile.GuardEach(path, Maps(path))),
            [.. arrays.SelectMany(array => Enumerable.Repeat(SurfaceXml.Entry(array.Entries, "Name") ?? "", array.Size.Maps))],
            SurfaceXml.Labels(parts["LabelTable"].FirstOrDefault()));
    });

    private static (int Vertices, int Maps) SizeOf(string path, XElement array)
    {
        if (array.Text("Intent") is "NIFTI_INTENT_POINTSET" or "NIFTI_INTENT_TRIANGLE" or "NIFTI_INTENT_NODE_INDEX")
        {
            throw new InputException($"{path} holds a surface's geometry or a list of vertices, not a value for each vertex.");
        }

        if (array.Text("Encoding") == "ExternalFileBinary")
        {
            throw new InputException(
                $"{path} keeps its values in another file, which is not supported. Convert it: " +
                $"wb_command -gifti-convert GZIP_BASE64_BINARY {Shell.Quote(path)} whole.func.gii");
        }

        var rank = array.Whole("Dimensionality") is >= 1 and <= 6 and var stated
            ? stated
            : throw new InvalidDataException("an array's number of dimensions is not 1 to 6");
        int[] shape = [.. Enumerable.Range(0, rank).Select(axis => array.Whole($"Dim{axis}"))];
        var count = ArrayLimits.Count(path, shape);
        Limits.Require(shape[0], ArrayLimits.Voxels, path, "vertices");
        return count > 0 ? (shape[0], count / shape[0]) : throw new InvalidDataException("an array is empty");
    }

    private static IEnumerable<ReadOnlyMemory<double>> Maps(string path)
    {
        using var content = ByteInput.Open(path);
        foreach (var array in SurfaceXml.Children(content, path, "GIFTI").Where(part => part.Name == "DataArray"))
        {
            var (vertices, maps) = SizeOf(path, array);
            var matrix = new NumericArray(
                path, [vertices, maps], Values(array, vertices * maps), array.Text("ArrayIndexingOrder") != "ColumnMajorOrder");
            for (var map = 0; map < maps; map++)
            {
                yield return maps == 1 ? matrix.Values : matrix.Column(map);
            }
        }
    }

    private static double[] Values(XElement array, int count)
    {
        var text = array.Element("Data")?.Value ?? "";
        if (array.Text("Encoding") == "ASCII")
        {
            var numbers = SurfaceXml.Numbers(text);
            return numbers.Length == count ? numbers : throw new InvalidDataException("an array disagrees with its size");
        }

        var bytes = new byte[text.Length];
        if (!Convert.TryFromBase64String(text, bytes, out var length))
        {
            throw new InvalidDataException("an array's values are not Base64");
        }

        // The format says gzip, and nearly every program writes zlib.
        var stored = new MemoryStream(bytes, 0, length);
        using Stream content = array.Text("Encoding") switch
        {
            "Base64Binary" => stored,
            "GZipBase64Binary" when bytes is [0x1F, 0x8B, ..] => new GZipStream(stored, CompressionMode.Decompress),
            "GZipBase64Binary" => new ZLibStream(stored, CompressionMode.Decompress),
            _ => throw new InvalidDataException("an array's encoding is unknown"),
        };
        var source = new ByteSource(content, (long)length * ArrayLimits.DeflateRatio)
        {
            IsBigEndian = array.Text("Endian") == "BigEndian",
        };
        var type = Enum.GetValues<NumberType>().Cast<NumberType?>().FirstOrDefault(known =>
            array.Text("DataType").Equals($"NIFTI_TYPE_{known}", StringComparison.OrdinalIgnoreCase));
        var values = source.ReadNumbers(type ?? throw new InvalidDataException("an array's type is unknown"), count);
        return content.ReadByte() < 0 ? values : throw new InvalidDataException("an array disagrees with its size");
    }
}

using System.Xml.Linq;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>Reads CIFTI-2: a NIfTI-2 matrix of maps by brain places, described by XML in a header extension.</summary>
internal static class CiftiFile
{
    public const int ExtensionCode = 32;
    public const string StructurePrefix = "CIFTI_STRUCTURE_";

    public static SurfaceFile Open(NiftiImage image) => BinaryFile.Guard(image.Path, () =>
    {
        var (path, sizes) = (image.Path, image.Header.Sizes);
        var xml = ReadExtension(image);
        if (xml.AsSpan().IndexOf("<CIFTI Version=\"1"u8) >= 0)
        {
            throw new InputException(
                $"{path} is CIFTI-1. Convert it: " +
                $"wb_command -file-convert -cifti-version-convert {Shell.Quote(path)} 2 new.dscalar.nii");
        }

        var axes = SurfaceXml.Children(new MemoryStream(xml), path, "CIFTI").SelectMany(matrix => matrix.Elements()).ToList();
        XElement? Axis(string number) => axes.Find(axis => axis.Text("AppliesToMatrixDimension") == number);
        if (sizes is not [1, 1, 1, 1, var count, var places, 1] || Axis("0") is not { } maps || Axis("1") is not { } brain
            || KindOf(maps) is not ("SCALARS" or "SERIES" or "LABELS") || KindOf(brain) is not ("BRAIN_MODELS" or "PARCELS"))
        {
            throw new InputException($"{path} is no CIFTI matrix of maps by vertices or parcels. Give a .dscalar.nii file.");
        }

        ArrayLimits.CheckItems(path, count);
        Limits.Require(places, ArrayLimits.Voxels, path, "vertices and voxels");
        var space = KindOf(brain) == "PARCELS" ? Parcels(brain) : ImageSpace.Of(ReadSurface(path, brain));
        var named = maps.Elements("NamedMap").ToList();
        if (space.Count != places || (named.Count != count && named.Count > 0))
        {
            throw new InvalidDataException("its XML disagrees with its size");
        }

        return new SurfaceFile(
            ImageSeries.VoxelByVoxel(count, space, image.Blocks()),
            [.. Enumerable.Range(0, count).Select(map => named.ElementAtOrDefault(map)?.Element("MapName")?.Value ?? "")],
            SurfaceXml.Labels(named.FirstOrDefault()?.Element("LabelTable")));
    });

    private static string KindOf(XElement axis) =>
        axis.Text("IndicesMapToDataType").Replace("CIFTI_INDEX_TYPE_", "", StringComparison.Ordinal);

    private static byte[] ReadExtension(NiftiImage image)
    {
        using var content = ByteInput.Open(image.Path);
        var source = ByteSource.Over(content, image.Path);
        source.IsBigEndian = image.Header.IsBigEndian;
        source.SkipTo(NiftiVersion.Two.Bytes + 4);
        while (source.Position + 8 <= image.Header.DataOffset)
        {
            var (start, length, code) = (source.Position, source.ReadUInt32(), source.ReadUInt32());
            if (length < 8 || start + length > image.Header.DataOffset)
            {
                break;
            }

            if (code == ExtensionCode)
            {
                Limits.Require(length, Limits.SmallFileBytes, image.Path, "bytes of XML");
                return source.ReadBytes((int)length - 8).AsSpan().TrimEnd((byte)0).ToArray();
            }

            source.SkipTo(start + length);
        }

        throw new InvalidDataException("its CIFTI description is missing");
    }

    private static ImageSpace Parcels(XElement axis)
    {
        string[] names = [.. axis.Elements("Parcel").Select(parcel => Names.Clean(parcel.Text("Name")))];
        return new ImageSpace(names.Length) { VoxelNames = names };
    }

    private static SurfaceSpace ReadSurface(string path, XElement axis)
    {
        var volume = axis.Element("Volume") is { } described ? ReadVolume(path, described) : null;
        var (structures, offset) = (new List<BrainStructure>(), 0);
        foreach (var model in axis.Elements("BrainModel").OrderBy(model => model.Whole("IndexOffset")))
        {
            var name = model.Text("BrainStructure").Replace(StructurePrefix, "", StringComparison.Ordinal);
            var structure = volume is not null && model.Element("VoxelIndicesIJK") is { } voxels
                ? new BrainStructure(name, 0, Cells(SurfaceXml.Wholes(voxels.Value), volume.Shape))
                : Vertices(name, model.Whole("SurfaceNumberOfVertices"), model.Element("VertexIndices"));
            if (model.Whole("IndexOffset") != offset || model.Whole("IndexCount") != structure.PlaceCount()
                || name.Length is 0 or > Limits.NameLength || !name.All(letter => char.IsAsciiLetter(letter) || letter == '_'))
            {
                throw new InvalidDataException("a brain structure disagrees with its size or has no proper name");
            }

            Limits.Require((long)offset + structure.PlaceCount(), ArrayLimits.Voxels, path, "vertices and voxels");
            offset += structure.PlaceCount();
            structures.Add(structure);
        }

        return new SurfaceSpace(SurfaceSpace.Cifti, structures) { Volume = volume };
    }

    private static BrainStructure Vertices(string name, int count, XElement? listed)
    {
        var vertices = listed is null ? null : SurfaceXml.Wholes(listed.Value);
        return count > 0 && vertices?.Any(vertex => vertex >= count) != true
            ? new BrainStructure(name, count, vertices)
            : throw new InvalidDataException("a vertex lies outside its surface");
    }

    private static int[] Cells(int[] indices, int[] shape) =>
    [
        .. indices.Chunk(3).Select(voxel =>
            voxel is [var i, var j, var k] && i < shape[0] && j < shape[1] && k < shape[2]
                ? i + (shape[0] * (j + (shape[1] * k)))
                : throw new InvalidDataException("a voxel lies outside its volume")),
    ];

    private static VoxelGrid ReadVolume(string path, XElement volume)
    {
        var shape = SurfaceXml.Wholes(volume.Text("VolumeDimensions"));
        var matrix = volume.Element("TransformationMatrixVoxelIndicesIJKtoXYZ");
        if (shape.Length != 3 || matrix is null || SurfaceXml.Numbers(matrix.Value) is not { Length: 16 } affine
            || SurfaceXml.Numbers(matrix.Text("MeterExponent")) is not [var exponent])
        {
            throw new InvalidDataException("its volume has no size or no affine");
        }

        double[] millimetres = [.. affine.Select((entry, at) => at < 12 ? entry * Math.Pow(10, exponent + 3) : entry)];
        return new Volume(shape, millimetres).Checked(path).GridOf([]);
    }
}

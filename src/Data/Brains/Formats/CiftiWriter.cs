using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>Writes a CIFTI-2 dense scalar file.</summary>
internal static class CiftiWriter
{
    private const int DenseScalarIntent = 3006;
    private const int IntentNamePlace = 508;

    /// <summary>Each map has a value for every place of the surface.</summary>
    public static void Write(string path, SurfaceSpace surface, IReadOnlyList<string> names, float[][] maps)
    {
        var xml = Encoding.UTF8.GetBytes(Describe(surface, names).ToString(SaveOptions.DisableFormatting));

        // An extension starts with its length and its code, and is a multiple of 16 bytes long.
        var extension = new byte[(xml.Length + 8 + 15) & ~15];
        MemoryMarshal.AsBytes<int>([extension.Length, CiftiFile.ExtensionCode]).CopyTo(extension);
        xml.CopyTo(extension, 8);
        var header = NiftiVersion.Two.NewHeader([1, 1, 1, 1, maps.Length, maps[0].Length], extension.Length);
        NiftiVersion.Two.Intent.Write(header, DenseScalarIntent);
        "ConnDenseScalar"u8.CopyTo(header.AsSpan(IntentNamePlace));
        AtomicFile.Write(path, file =>
        {
            file.Write(header);
            file.Write(extension);
            using var writer = new BinaryWriter(file, Encoding.ASCII, leaveOpen: true);
            for (var place = 0; place < maps[0].Length; place++)
            {
                foreach (var map in maps)
                {
                    writer.Write(map[place]);
                }
            }
        });
    }

    private static XElement Describe(SurfaceSpace surface, IReadOnlyList<string> names) => new(
        "CIFTI",
        new XAttribute("Version", "2"),
        new XElement(
            "Matrix",
            Axis(0, "SCALARS", names.Select(name => new XElement("NamedMap", new XElement("MapName", name)))),
            Axis(1, "BRAIN_MODELS", BrainModels(surface).Prepend(surface.Volume is { } grid ? Volume(grid) : null))));

    private static XElement Axis(int number, string kind, IEnumerable<XElement?> content) => new(
        "MatrixIndicesMap",
        new XAttribute("AppliesToMatrixDimension", number),
        new XAttribute("IndicesMapToDataType", "CIFTI_INDEX_TYPE_" + kind),
        content);

    private static XElement Volume(VoxelGrid grid) => new(
        "Volume",
        new XAttribute("VolumeDimensions", string.Join(',', grid.Shape)),
        new XElement(
            "TransformationMatrixVoxelIndicesIJKtoXYZ",
            new XAttribute("MeterExponent", -3),
            string.Join(' ', grid.Affine.Select(entry => entry.ToString(CultureInfo.InvariantCulture)))));

    private static IEnumerable<XElement?> BrainModels(SurfaceSpace surface)
    {
        var offset = 0;
        foreach (var structure in surface.Structures)
        {
            var (indices, isSurface) = (structure.Indices ?? Enumerable.Range(0, structure.Vertices), structure.Vertices > 0);
            yield return new XElement(
                "BrainModel",
                new XAttribute("IndexOffset", offset),
                new XAttribute("IndexCount", structure.PlaceCount()),
                new XAttribute("ModelType", isSurface ? "CIFTI_MODEL_TYPE_SURFACE" : "CIFTI_MODEL_TYPE_VOXELS"),
                new XAttribute("BrainStructure", CiftiFile.StructurePrefix + structure.Name),
                isSurface ? new XAttribute("SurfaceNumberOfVertices", structure.Vertices) : null,
                isSurface
                    ? new XElement("VertexIndices", string.Join(' ', indices))
                    : new XElement("VoxelIndicesIJK", Ijk(indices, surface.Volume!.Shape)));
            offset += structure.PlaceCount();
        }
    }

    private static string Ijk(IEnumerable<int> cells, int[] shape) =>
        string.Join('\n', cells.Select(cell => string.Join(' ', Images.Volume.IndicesOf(cell, shape))));
}

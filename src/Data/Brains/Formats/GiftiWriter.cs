using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>Writes a GIFTI file of values for one surface.</summary>
internal static class GiftiWriter
{
    /// <summary>Each map has a value for every vertex.</summary>
    public static void Write(string path, BrainStructure structure, IReadOnlyList<string> names, float[][] maps)
    {
        var side = structure.Name switch
        {
            BrainStructure.LeftCortex => "CortexLeft",
            BrainStructure.RightCortex => "CortexRight",
            _ => null,
        };
        var document = new XElement(
            "GIFTI",
            new XAttribute("Version", "1.0"),
            new XAttribute("NumberOfDataArrays", maps.Length),
            MetaData(GiftiFile.StructureEntry, side),
            new XElement("LabelTable"),
            names.Zip(maps, DataArray));
        AtomicFile.WriteText(path, document.Save);
    }

    private static XElement MetaData(string name, string? value) =>
        new("MetaData", value is null ? null : new XElement("MD", new XElement("Name", name), new XElement("Value", value)));

    private static XElement DataArray(string name, float[] map)
    {
        var values = MemoryMarshal.AsBytes(map.AsSpan());
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            zlib.Write(values);
        }

        // gifticlib, the reference library, loses values where compression has made an array larger.
        var isPacked = packed.Length < values.Length;
        return new XElement(
            "DataArray",
            new XAttribute("Intent", "NIFTI_INTENT_NONE"),
            new XAttribute("DataType", "NIFTI_TYPE_FLOAT32"),
            new XAttribute("ArrayIndexingOrder", "RowMajorOrder"),
            new XAttribute("Dimensionality", 1),
            new XAttribute("Dim0", map.Length),
            new XAttribute("Encoding", isPacked ? "GZipBase64Binary" : "Base64Binary"),
            new XAttribute("Endian", "LittleEndian"),
            new XAttribute("ExternalFileName", ""),
            new XAttribute("ExternalFileOffset", 0),
            MetaData("Name", name),
            new XElement("Data", Convert.ToBase64String(isPacked ? packed.ToArray() : values)));
    }
}

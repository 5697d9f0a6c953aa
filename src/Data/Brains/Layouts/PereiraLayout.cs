using System.Text.RegularExpressions;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>
/// The concepts of Pereira et al. (2018): a file per paradigm with <c>examples</c>, <c>keyConcept</c>, and the voxels'
/// coordinates and regions in <c>meta</c>.
/// </summary>
internal sealed partial class PereiraLayout : ILayout
{
    private const string Examples = "examples";
    private const string Concepts = "keyConcept";
    private const string ColumnsField = "roiColumns";

    public IEnumerable<string> FilesIn(string folder) => NameParts.FilesIn(folder, ConceptFile());

    public ImageFile? Open(ResponseSource source)
    {
        if (ByteInput.Extension(source.Path) != ".mat" || source.Variable is not (null or Examples))
        {
            return null;
        }

        using var arrays = MatFile.Open(source.Path);
        if (arrays.Find(Examples) is not { IsMatrix: true } || !arrays.Contains(Concepts))
        {
            return null;
        }

        var variable = source.NamesVariable ?? source.NamesColumn ?? Concepts;
        var file = ArrayLayout.Of(source with { NamesVariable = variable }, arrays, Examples) with
        {
            Source = source,
            Format = "Pereira's layout",
            Level = "paradigm",
        };
        if (arrays.Find("meta") is not { Kind: MatKind.Struct } || file.Names?.Rows.Count == file.Turned!.Count)
        {
            return file;
        }

        var meta = arrays.Read("meta").AsStruct();
        var count = file.Images.Space.Count;
        var space = new ImageSpace(count) { Volume = MetaVolume.Read(meta, count), Atlases = [.. Atlases(meta, count)] };
        return file with { Images = file.Images with { Space = space }, Turned = null };
    }

    // One release has fields such as roisAAL and roiColumnsAAL; another has the cell arrays atlases, rois and roiColumns.
    private static IEnumerable<(string, Func<Overlay>)> Atlases(StructArray meta, int count)
    {
        ArrayValue? Field(string name) => meta.Fields.GetValueOrDefault(name) is [var only] ? only : null;
        foreach (var field in meta.Fields.Keys.Where(name => name.StartsWith(ColumnsField, StringComparison.Ordinal)).Order())
        {
            var name = field[ColumnsField.Length..];
            if (name != "" && Field(field) is CellArray columns)
            {
                yield return (name, Atlas(columns, Field("rois" + name), count));
            }
        }

        if (Field("atlases") is CellArray names && Field(ColumnsField) is CellArray all && Field("rois") is CellArray regions)
        {
            foreach (var (name, columns, labels) in names.Items.Zip(all.Items, regions.Items))
            {
                if (name is TextArray && columns is CellArray cells)
                {
                    yield return (name.AsString(), Atlas(cells, labels, count));
                }
            }
        }
    }

    /// <summary>Regions are numbered from 1 in the file's order. Where two overlap, the first has the voxel.</summary>
    private static Func<Overlay> Atlas(CellArray columns, ArrayValue? labels, int count)
    {
        var regions = columns.Items
            .Select(region => Array.ConvertAll((region as NumericArray)?.Values ?? [], column => (int)column - 1))
            .ToList();
        var names = ((labels as CellArray)?.Items ?? []).Index().Where(label => label.Item is TextArray { Lines.Count: 1 })
            .ToDictionary(label => label.Index + 1.0, label => label.Item.AsString());
        return () =>
        {
            var values = new double[count];
            foreach (var (region, voxels) in regions.Index().Reverse())
            {
                foreach (var voxel in voxels.Where(voxel => voxel >= 0 && voxel < count))
                {
                    values[voxel] = region + 1;
                }
            }

            return Overlay.Labelled(values, names);
        };
    }

    [GeneratedRegex(@"^data_180concepts_.*\.mat$")]
    private static partial Regex ConceptFile();
}

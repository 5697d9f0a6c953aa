using System.Xml.Linq;

namespace NeuroBasis.Reporting.Figures;

/// <summary>A value for some of a participant's voxels.</summary>
internal sealed record BrainMap(string? Title, IReadOnlyList<int> Voxels, IReadOnlyList<float> Values);

internal static class BrainSlices
{
    public const int PerLine = 4;

    private const double SideRoom = 14;
    private const double Gutter = 4;
    private const double TextLine = 16;
    private const double PanelWidth = (Drawing.Narrow - (2 * SideRoom)) / PerLine;
    private const string Tissue = "#c9cdd2";

    /// <summary>Each map's slabs in turn, on one colour scale.</summary>
    public static Drawing Draw(AxialView view, IReadOnlyList<BrainMap> maps, ColourScale scale)
    {
        var cell = Math.Min((PanelWidth - Gutter) / view.Columns, 1.4 * PanelWidth / (view.Rows * view.CellAspect));
        var (width, height) = (cell * view.Columns, cell * view.CellAspect * view.Rows);
        List<XElement> elements = [.. scale.Bar(Drawing.Narrow, 0)];
        var top = ColourScale.BarHeight + Gutter;
        foreach (var map in maps)
        {
            if (map.Title is not null)
            {
                var title = Svg.Text(Svg.Label(map.Title, longest: 52), 2, top + 13, 13);
                title.SetAttributeValue("font-weight", "bold");
                elements.Add(title);
                top += TextLine + Gutter;
            }

            var means = view.Means(map.Voxels, map.Values);
            foreach (var line in Enumerable.Range(0, view.Slabs).Where(slab => view.Heights[slab] is not null).Chunk(PerLine))
            {
                elements.Add(Svg.Text("L", 2, top + (height / 2), 11));
                elements.Add(Svg.Text("R", SideRoom + (line.Length * PanelWidth) + 3, top + (height / 2), 11));
                foreach (var (place, slab) in line.Index())
                {
                    var middle = SideRoom + ((place + 0.5) * PanelWidth);
                    elements.Add(
                        Raster.Draw(view.Columns, view.Rows, Colour, middle - (width / 2), top, cell, cell * view.CellAspect));
                    elements.Add(Svg.Text(Level(view.Heights[slab]!.Value), middle, top + height + 12, 11, "middle"));

                    string? Colour(int column, int row) =>
                        view.Cell(slab, column, row) is var at && view.Occupied[at] ? scale.Colour(means[at]) ?? Tissue : null;
                }

                top += height + TextLine + Gutter;
            }
        }

        return new Drawing(Drawing.Narrow, top, elements);
    }

    private static string Level(double millimetres) => $"z = {Format.Number(millimetres, "0;-0;0")} mm";
}

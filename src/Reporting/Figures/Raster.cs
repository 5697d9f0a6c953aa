using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace NeuroBasis.Reporting.Figures;

/// <summary>A grid of coloured cells as one path per colour: sharp at any size, and about six bytes a cell.</summary>
internal static class Raster
{
    /// <summary>Draws the colour of each (column, row); null leaves a cell empty.</summary>
    public static XElement Draw(
        int columns, int rows, Func<int, int, string?> colour, double left, double top, double cellWidth, double cellHeight)
    {
        var pens = new OrderedDictionary<string, Pen>();
        for (var row = 0; row < rows; row++)
        {
            for (int start = 0, end; start < columns; start = end)
            {
                var current = colour(start, row);
                end = start + 1;
                while (end < columns && colour(end, row) == current)
                {
                    end++;
                }

                if (current is not null)
                {
                    (pens.GetValueOrDefault(current) ?? (pens[current] = new Pen())).Stroke(start, end, row);
                }
            }
        }

        // A stroke of width one along a row's middle fills that row's cells.
        var place = $"{Svg.Number(left)} {Svg.Number(top + (cellHeight / 2))}";
        var group = Svg.Element(
            "g",
            ("transform", $"translate({place}) scale({Svg.Number(cellWidth)} {Svg.Number(cellHeight)})"),
            ("shape-rendering", "crispEdges"),
            ("fill", "none"));
        group.Add(pens.Select(pen => Svg.Element("path", ("stroke", pen.Key), ("d", pen.Value.Path.ToString()))));
        return group;
    }

    private sealed class Pen
    {
        private int _column;
        private int _row;

        public StringBuilder Path { get; } = new();

        public void Stroke(int start, int end, int row)
        {
            Path.Append(CultureInfo.InvariantCulture, $"m{start - _column} {row - _row}h{end - start}");
            (_column, _row) = (end, row);
        }
    }
}

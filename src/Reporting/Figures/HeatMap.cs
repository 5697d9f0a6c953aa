using System.Xml.Linq;

namespace NeuroBasis.Reporting.Figures;

/// <summary>A heat map's axis: what its rows or columns are, and the name of each.</summary>
internal sealed record MapAxis(string Title, IReadOnlyList<string> Labels);

/// <summary>A matrix in colour. A value that is not finite is white.</summary>
internal sealed record HeatMap(MapAxis Rows, MapAxis Columns, Func<int, int, double> Value, ColourScale Scale)
{
    /// <summary>Past this many rows or columns, neighbours are averaged.</summary>
    public const int MostCells = 200;

    private const double LongestSide = 600;
    private const double TitleRoom = 22;
    private const double LabelSize = 11;
    private const double SmallestLabelSize = 9;

    /// <summary>For a square map whose rows come in groups: each row's group, named and ruled off on the map.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    public Drawing Draw()
    {
        var (rows, columns) = (Rows.Labels.Count, Columns.Labels.Count);
        var cellWidth = Math.Min(28, LongestSide / columns);
        var cellHeight = rows == columns ? cellWidth : Math.Min(14, LongestSide / rows);
        var (width, height) = (columns * cellWidth, rows * cellHeight);
        var (leftRoom, rightRoom) = (TitleRoom + Room(Rows.Labels), Groups is null ? 8 : Room(Groups));
        var canvas = Math.Max(Drawing.Narrow, leftRoom + width + rightRoom);
        var left = leftRoom + ((canvas - leftRoom - width - rightRoom) / 2);
        var top = ColourScale.BarHeight + TitleRoom + Room(Columns.Labels);

        // The key stays on the left, where a phone shows it before any scrolling.
        List<XElement> elements =
        [
            .. Scale.Bar(Drawing.Narrow, 0),
            Svg.Text(Columns.Title, left + (width / 2), ColourScale.BarHeight + 14, anchor: "middle"),
            Svg.UprightText(Rows.Title, left - leftRoom + 14, top + (height / 2), anchor: "middle"),
            Cells(left, top, width, height),
            Svg.Box(left, top, width, height, "none", "#888"),
            .. Ticks(Rows, cellHeight).Select(tick => Svg.Text(tick.Label, left - 4, top + tick.At, tick.Size, "end")),
            .. Ticks(Columns, cellWidth).Select(tick => Svg.UprightText(tick.Label, left + tick.At, top - 4, tick.Size)),
            .. GroupMarks(left, top, cellWidth),
        ];
        return new Drawing(canvas, top + height + 8, elements);
    }

    private static double Room(IEnumerable<string> labels) =>
        8 + labels.Max(label => Svg.TextWidth(Svg.Label(label), LabelSize));

    private static IEnumerable<(string Label, double At, double Size)> Ticks(MapAxis axis, double cell)
    {
        var every = (int)Math.Ceiling(SmallestLabelSize / cell);
        var size = Math.Min(LabelSize, every * cell);
        return axis.Labels.Index().Where(label => label.Index % every == 0)
            .Select(label => (Svg.Label(label.Item), ((label.Index + 0.5) * cell) + (size / 3), size));
    }

    private static Range[] Blocks(int count)
    {
        var blocks = Math.Min(count, MostCells);
        return [.. Enumerable.Range(0, blocks).Select(block => (block * count / blocks)..((block + 1) * count / blocks))];
    }

    private XElement Cells(double left, double top, double width, double height)
    {
        var (rows, columns) = (Blocks(Rows.Labels.Count), Blocks(Columns.Labels.Count));
        return Raster.Draw(
            columns.Length,
            rows.Length,
            (column, row) => Scale.Colour(Mean(rows[row], columns[column])) ?? "#fff",
            left,
            top,
            width / columns.Length,
            height / rows.Length);
    }

    private double Mean(Range rows, Range columns)
    {
        double sum = 0, count = 0;
        for (var row = rows.Start.Value; row < rows.End.Value; row++)
        {
            for (var column = columns.Start.Value; column < columns.End.Value; column++)
            {
                if (Value(row, column) is var value && double.IsFinite(value))
                {
                    (sum, count) = (sum + value, count + 1);
                }
            }
        }

        return sum / count;
    }

    private IEnumerable<XElement> GroupMarks(double left, double top, double cell)
    {
        var side = Rows.Labels.Count * cell;
        var start = 0.0;
        foreach (var group in (Groups ?? []).GroupBy(name => name))
        {
            var extent = group.Count() * cell;
            if (extent >= SmallestLabelSize)
            {
                yield return Svg.Box(left, top + start - 0.5, side, 1, Svg.Ink);
                yield return Svg.Box(left + start - 0.5, top, 1, side, Svg.Ink);
                yield return Svg.Text(
                    Svg.Label(group.Key), left + side + 5, top + start + (extent / 2) + (LabelSize / 3), LabelSize);
            }

            start += extent;
        }
    }
}

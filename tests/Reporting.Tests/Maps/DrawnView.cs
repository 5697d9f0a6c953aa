using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NeuroBasis.Reporting.Figures;

namespace NeuroBasis.Reporting.Tests.Maps;

/// <summary>A view of a saved glass brain, read as a person would: coloured cells against the rulers and side letters.</summary>
internal sealed partial class DrawnView(string svg, string name)
{
    public const string DeepestRed = "#67001f";
    public const string DeepestBlue = "#053061";

    private readonly XElement _view = XElement.Parse(svg).Descendants()
        .Single(group => (string?)group.Attribute("class") == name);

    public double Width => Outline.Max(point => point[0]);

    public double Height => Outline.Max(point => point[1]);

    private IEnumerable<double[]> Outline => Numbers(_view.Elements().First().Attribute("d")!.Value).Chunk(2);

    /// <summary>The centre of every cell of a colour, or of any colour, in drawing units.</summary>
    public List<(double X, double Y)> Cells(string? colour = null)
    {
        var raster = _view.Element(Svg.Namespace + "g")!;
        var transform = Numbers(raster.Attribute("transform")!.Value);
        List<(double, double)> cells = [];
        foreach (var path in raster.Elements().Where(path => colour is null || path.Attribute("stroke")!.Value == colour))
        {
            double column = 0, row = 0;
            foreach (var stroke in Numbers(path.Attribute("d")!.Value).Chunk(3))
            {
                (column, row) = (column + stroke[0], row + stroke[1]);
                for (var end = column + stroke[2]; column < end; column++)
                {
                    cells.Add((transform[0] + ((column + 0.5) * transform[2]), transform[1] + (row * transform[3])));
                }
            }
        }

        return cells;
    }

    /// <summary>The middle of the cells of a colour, as the two rulers give it.</summary>
    public (double Across, double Up) Millimetres(string colour) =>
        (Read("x", Cells(colour).Average(cell => cell.X)), Read("y", Cells(colour).Average(cell => cell.Y)));

    /// <summary>The side letter that is nearer to the cells of a colour.</summary>
    public string Side(string colour) => _view.Elements(Svg.Namespace + "text").Where(text => char.IsLetter(text.Value[0]))
        .MinBy(text => Math.Abs((double)text.Attribute("x")! - Cells(colour).Average(cell => cell.X)))!.Value;

    private static double[] Numbers(string text) =>
        [.. Number().Matches(text).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];

    // Each rule is followed by its label.
    private double Read(string coordinate, double at)
    {
        var ticks = _view.Elements(Svg.Namespace + "line")
            .Where(line => line.Attribute(coordinate + "1")!.Value == line.Attribute(coordinate + "2")!.Value)
            .Select(line => (At: (double)line.Attribute(coordinate + "1")!, Value: (double)line.ElementsAfterSelf().First()))
            .ToList();
        return ticks[0].Value + ((at - ticks[0].At) * (ticks[^1].Value - ticks[0].Value) / (ticks[^1].At - ticks[0].At));
    }

    [GeneratedRegex(@"-?[\d.]+")]
    private static partial Regex Number();
}

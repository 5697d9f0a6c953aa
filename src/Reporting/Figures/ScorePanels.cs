using System.Xml.Linq;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Reporting.Figures;

/// <summary>A row's mean with any interval, and the participants' figures behind it.</summary>
internal sealed record Spread(Estimate Mean, IReadOnlyList<double> Participants);

/// <summary>One score for every row, with a line where a model that knows nothing would lie. A row may lack the score.</summary>
internal sealed record Panel(string Title, Level Reference, IReadOnlyList<Spread?> Rows);

/// <summary>A row's name. The rows that the run is about stand out from their controls.</summary>
internal sealed record PanelRow(string Label, bool IsMain);

/// <summary>Several scores side by side, with one row for each model.</summary>
internal sealed record ScorePanels(IReadOnlyList<PanelRow> Rows, IReadOnlyList<Panel> Panels)
{
    private const double Width = 500;
    private const double WidestLabel = 170;
    private const double NumberRoom = 52;
    private const double Top = 24;
    private const double RowHeight = 22;
    private const double Padding = 0.01;
    private const string MainColour = "#0072b2";
    private const string OtherColour = "#525b66";

    // One wild R² would squeeze all other dots into a corner.
    private const double LowestShown = -0.5;

    private static readonly double[] Steps = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];

    /// <summary>Whether some value lies below the axis, and is drawn at its end.</summary>
    public bool IsCutOff => Panels.SelectMany(Values).Any(value => value < LowestShown);

    private double Bottom => Top + (Rows.Count * RowHeight);

    public Drawing Draw()
    {
        var labelRoom = Math.Min(WidestLabel, Rows.Max(row => Svg.TextWidth(row.Label, 12))) + 10;
        var panelRoom = (Width - labelRoom) / Panels.Count;
        var elements = new List<XElement>();
        foreach (var (place, row) in Rows.Index())
        {
            elements.Add(Svg.Box(0, Top + (place * RowHeight), Width, RowHeight, place % 2 == 0 ? "#f1f3f5" : "none"));
            var label = Svg.Text(Svg.Fit(row.Label, WidestLabel, 12), 3, Middle(place) + 4);
            elements.Add(row.IsMain ? Svg.Filled(label, MainColour) : label);
        }

        foreach (var (place, panel) in Panels.Index())
        {
            elements.Add(Svg.Group(labelRoom + (place * panelRoom), 0, Draw(panel, panelRoom - NumberRoom)));
        }

        return new Drawing(Width, Bottom + 32, elements);
    }

    private static double Middle(int row) => Top + ((row + 0.5) * RowHeight);

    private static IEnumerable<double> Values(Panel panel) => panel.Rows.OfType<Spread>()
        .SelectMany(row => row.Participants.Append(row.Mean.Low ?? row.Mean.Value).Append(row.Mean.High ?? row.Mean.Value))
        .Append(panel.Reference.Value)
        .Where(double.IsFinite);

    private List<XElement> Draw(Panel panel, double width)
    {
        var low = Math.Max(LowestShown, Values(panel).Min()) - Padding;
        var high = Values(panel).Max() + Padding;
        var step = Steps.FirstOrDefault(size => size / (high - low) * width >= 30, 1);
        List<XElement> elements = [Svg.Bold(Svg.Text(panel.Title, width / 2, 15, 13, "middle"))];

        // A white gap keeps a panel's figures apart from the next panel's dots.
        elements.Add(Svg.Box(width + NumberRoom - 7, Top, 7, Bottom - Top, "#fff"));
        for (var tick = Math.Ceiling(low / step); tick * step <= high; tick++)
        {
            elements.Add(Svg.Box(X(tick * step) - 0.5, Top, 1, Bottom - Top + 3, "#d5dae0"));
            elements.Add(Svg.Text(Format.Number(tick * step, "0.##;-0.##;0"), X(tick * step), Bottom + 15, 11, "middle"));
        }

        var reference = X(panel.Reference.Value);
        elements.Add(Svg.Box(reference - 0.6, Top, 1.2, Bottom - Top + 3, Svg.Ink));
        elements.Add(Svg.Text(panel.Reference.Title, reference, Bottom + 28, 11, "middle"));
        foreach (var (place, spread) in panel.Rows.Index())
        {
            if (spread is null)
            {
                continue;
            }

            var y = Middle(place);
            var colour = Rows[place].IsMain ? MainColour : OtherColour;
            foreach (var (person, value) in spread.Participants.Index())
            {
                // Participants take turns on three lines, so that equal figures do not hide each other.
                var dot = Svg.Circle(X(value), y + (5 * (((person + 1) % 3) - 1)), 2.2, colour);
                dot.SetAttributeValue("opacity", "0.45");
                elements.Add(dot);
            }

            if (spread.Mean is { Low: { } from, High: { } to })
            {
                elements.Add(Svg.Box(X(from), y - 0.75, X(to) - X(from), 1.5, colour));
            }

            elements.Add(Svg.Box(X(spread.Mean.Value) - 1.5, y - 8, 3, 16, colour));
            elements.Add(Svg.Text(Format.Number(spread.Mean.Value), width + NumberRoom - 10, y + 4, 11, "end"));
        }

        return elements;

        double X(double value) => (Math.Max(value, low) - low) / (high - low) * width;
    }
}

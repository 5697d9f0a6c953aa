using System.Xml.Linq;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>Stimuli and words along the semantic axes.</summary>
internal static class AxisDrawings
{
    // The poles have the colours of their ends of the maps' scale.
    private const string LowColour = "#2166ac";
    private const string HighColour = "#b2182b";
    private const string WordColour = "#c05400";
    private const string Grey = "#8a929c";
    private const int Lanes = 5;

    /// <summary>One axis as a line, with its poles above it and as many stimuli below it as there is room for.</summary>
    public static Drawing Strip(SemanticAxis axis, int number, IReadOnlyList<string> stimuli)
    {
        const double Width = Drawing.Narrow;
        const double Margin = 24;
        const double Line = 54;
        var lowest = axis.Scores.Min();
        var highest = axis.Scores.Max();
        var figures = $"{Format.Number(axis.Share, "0%")} of the fit, held-out {Format.Number(axis.HeldOut, "0.00")}, " +
            $"p = {Format.PValue(axis.PValue!.Value)}";
        List<XElement> elements =
        [
            Svg.Bold(Svg.Text($"Axis {number}", 2, 15, 15)),
            Svg.Text(figures, 68, 15),
            Pole(axis.Low, 2, "start", LowColour),
            Pole(axis.High, Width - 2, "end", HighColour),
            Svg.Box(Margin, Line - 0.5, Width - (2 * Margin), 1, Grey),
            .. axis.Scores.Select(score => Math.Round(X(score))).Distinct()
                .Select(x => Svg.Box(x - 0.5, Line - 5, 1, 10, Svg.Ink)),
        ];

        // The two ends take turns, so that both are named however many stimuli there are.
        var ascending = axis.Scores.Index().OrderBy(score => score.Item).ToList();
        var endsFirst = ascending.Index().OrderBy(rank => Math.Min(rank.Index, ascending.Count - 1 - rank.Index));
        var space = new LabelSpace(Width);
        var baselines = Enumerable.Range(0, Lanes).Select(lane => Line + 18 + (lane * LabelSpace.LineHeight)).ToList();
        elements.AddRange(endsFirst
            .Select(rank => space.Place(stimuli[rank.Item.Index], X(rank.Item.Item), baselines))
            .OfType<XElement>());
        return new Drawing(Width, baselines[^1] + 14, elements);

        double X(double score) => Margin + ((score - lowest) / (highest - lowest) * (Width - (2 * Margin)));
    }

    /// <summary>Stimuli at their scores on two axes, and the basis words at their correlations with those scores.</summary>
    public static Drawing Plane(SemanticAxis across, SemanticAxis up, IReadOnlyList<string> stimuli)
    {
        const double Width = 760;
        const double Height = 520;
        const double Margin = 36;
        var upOfWord = up.Words.ToDictionary(word => word.Word, word => word.Correlation);
        List<PlanePoint> points =
        [
            .. across.Words.Select(word => new PlanePoint(word.Word, word.Correlation, upOfWord[word.Word], IsWord: true)),
            .. stimuli.Select((name, row) => new PlanePoint(name, across.Scores[row], up.Scores[row], IsWord: false)),
        ];
        var left = points.Min(point => point.Across);
        var right = points.Max(point => point.Across);
        var bottom = points.Min(point => point.Up);
        var top = points.Max(point => point.Up);
        List<XElement> elements =
        [
            Svg.Box(0.5, 0.5, Width - 1, Height - 1, "none", "#d5dae0"),
            Svg.Box(0, Y(0), Width, 1, "#d5dae0"),
            Svg.Box(X(0), 0, 1, Height, "#d5dae0"),
            Svg.Bold(Svg.Text("Axis 1 →", Width - 6, Height - 7, 12, "end")),
            Svg.Bold(Svg.Text("↑ Axis 2", 6, 16)),
            .. points.Select(point => Svg.Circle(X(point.Across), Y(point.Up), 2, point.IsWord ? WordColour : Grey)),
        ];

        var space = new LabelSpace(Width);
        var outerFirst = points
            .OrderByDescending(point => point.IsWord)
            .ThenByDescending(point => double.Hypot(point.Across, point.Up));
        foreach (var point in outerFirst)
        {
            if (space.Place(point.Name, X(point.Across), [Y(point.Up) - 4, Y(point.Up) + 12]) is { } label)
            {
                elements.Add(point.IsWord ? Svg.Filled(Svg.Bold(label), WordColour) : label);
            }
        }

        return new Drawing(Width, Height, elements);

        double X(double value) => Margin + ((value - left) / (right - left) * (Width - (2 * Margin)));

        double Y(double value) => Margin + ((top - value) / (top - bottom) * (Height - (2 * Margin)));
    }

    private static XElement Pole(IEnumerable<string> words, double x, string anchor, string colour)
    {
        // A long pole loses its last word, which reads better than a gap in the middle.
        const double Room = (Drawing.Narrow / 2) - 6;
        var kept = words.ToList();
        while (kept.Count > 1 && Svg.TextWidth(string.Join(", ", kept), 13) > Room)
        {
            kept.RemoveAt(kept.Count - 1);
        }

        return Svg.Filled(Svg.Bold(Svg.Text(Svg.Fit(string.Join(", ", kept), Room, 13), x, 39, 13, anchor)), colour);
    }

    private sealed record PlanePoint(string Name, double Across, double Up, bool IsWord);
}

using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NeuroBasis.Reporting.Figures;

/// <summary>A value in one of a chart's rows, with its interval if it has one.</summary>
internal sealed record Dot(int Row, double Value, double? Low = null, double? High = null);

internal enum DotStyle
{
    Solid,

    /// <summary>Someone else's figure: the paper's, or a reference.</summary>
    Hollow,

    /// <summary>A threshold that differs by row.</summary>
    Threshold,
}

/// <summary>Dots of one kind. The lane is their place within a row.</summary>
internal sealed record DotSeries(string? Title, int Lane, IReadOnlyList<Dot> Dots, DotStyle Style = DotStyle.Solid)
{
    /// <summary>The number of their colour and shape.</summary>
    public int Look { get; init; } = Lane;
}

/// <summary>A reference line across all rows.</summary>
internal sealed record Level(string Title, double Value);

/// <summary>Values on a horizontal axis, with a named row for each participant, word or method.</summary>
internal sealed record DotChart(string ValueTitle, MapAxis Rows, IReadOnlyList<DotSeries> Series, IReadOnlyList<Level> Levels)
{
    private const double LaneHeight = 9;

    /// <summary>Values that the axis must cover as well, so that two charts can share a range.</summary>
    public IReadOnlyList<double> Covers { get; init; } = [];

    /// <summary>Whether the series of a row share one line, which suits many rows without intervals.</summary>
    public bool Compact { get; init; }

    private int Lanes => Compact ? 1 : Series.Max(series => series.Lane) + 1;

    private IEnumerable<double> Values => Series.SelectMany(series => series.Dots)
        .SelectMany(dot => new[] { dot.Value, dot.Low, dot.High }).OfType<double>();

    /// <summary>The chart with room for another's values too, so that the two can be read side by side.</summary>
    public DotChart AlignedWith(DotChart other) => this with { Covers = [.. other.Values] };

    public Drawing Draw()
    {
        var model = Plots.Model(ValueAxis(), RowAxis());
        foreach (var band in Bands())
        {
            model.Annotations.Add(band);
        }

        foreach (var series in Series)
        {
            model.Series.Add(Intervals(series));
        }

        foreach (var series in Series)
        {
            model.Series.Add(Markers(series));
        }

        foreach (var (place, level) in Levels.Index())
        {
            model.Series.Add(new LineSeries
            {
                Title = level.Title,
                Color = OxyColors.DimGray,
                StrokeThickness = 1.2,
                LineStyle = place == 0 ? LineStyle.Solid : LineStyle.Dash,
                Points = { new DataPoint(level.Value, -0.6), new DataPoint(level.Value, Rows.Labels.Count - 0.4) },
            });
        }

        var legendWidth = model.Series.Where(series => series.Title is not null)
            .Sum(series => 36 + Svg.TextWidth(series.Title, 12));
        var rowHeight = Math.Max((Lanes * LaneHeight) + (Compact ? 7 : 10), 90.0 / Rows.Labels.Count);
        return Plots.Draw(model, 60 + (17 * Math.Ceiling(legendWidth / 300)) + (rowHeight * Rows.Labels.Count));
    }

    private LinearAxis ValueAxis()
    {
        var values = Values.Concat(Levels.Select(level => level.Value)).Concat(Covers).ToList();
        var padding = Math.Max(0.005, (values.Max() - values.Min()) * 0.04);
        var axis = Plots.Axis(AxisPosition.Bottom, ValueTitle);
        (axis.Minimum, axis.Maximum) = (values.Min() - padding, values.Max() + padding);
        return axis;
    }

    private LinearAxis RowAxis()
    {
        var axis = Plots.Axis(AxisPosition.Left, Rows.Title);
        (axis.Minimum, axis.Maximum, axis.MajorStep, axis.MinorStep) = (-0.6, Rows.Labels.Count - 0.4, 1, 1);
        (axis.StartPosition, axis.EndPosition) = (1, 0);
        axis.LabelFormatter = row => Plots.Label(Rows.Labels[(int)Math.Round(row)]);
        axis.MajorGridlineStyle = Lanes > 1 ? LineStyle.None : LineStyle.Solid;
        return axis;
    }

    /// <summary>Where a row has several lanes, every other row is shaded, so that it shows which dots belong together.</summary>
    private IEnumerable<Annotation> Bands() => Enumerable.Range(0, Lanes > 1 ? (Rows.Labels.Count + 1) / 2 : 0)
        .Select(band => new RectangleAnnotation
        {
            MinimumY = (2 * band) - 0.5,
            MaximumY = (2 * band) + 0.5,
            Fill = OxyColor.Parse("#f1f3f5"),
            Layer = AnnotationLayer.BelowAxes,
        });

    private double Place(DotSeries series, Dot dot) =>
        dot.Row + (Compact ? 0 : (series.Lane - ((Lanes - 1) / 2.0)) / (Lanes + 1.0));

    private LineSeries Intervals(DotSeries series)
    {
        var lines = new LineSeries { Color = Plots.Colour(series.Look), StrokeThickness = 1.2 };
        foreach (var dot in series.Dots)
        {
            if (dot is { Low: { } low, High: { } high })
            {
                lines.Points.AddRange([new(low, Place(series, dot)), new(high, Place(series, dot)), DataPoint.Undefined]);
            }
        }

        return lines;
    }

    private ScatterSeries Markers(DotSeries series)
    {
        // Larger markers still show behind a later one at the same value.
        var isLarge = Compact && series.Lane == 0;
        var isThreshold = series.Style == DotStyle.Threshold;
        var markers = new ScatterSeries
        {
            Title = series.Title is null ? null : Plots.Label(series.Title),
            MarkerType = isThreshold ? MarkerType.Cross : Plots.Marker(series.Look),
            MarkerSize = isLarge ? 4.5 : 3.5,
            MarkerFill = series.Style == DotStyle.Solid ? Plots.Colour(series.Look) : OxyColors.Transparent,
            MarkerStroke = isThreshold ? Plots.Ink : Plots.Colour(series.Look),
            MarkerStrokeThickness = 1,
        };
        markers.Points.AddRange(series.Dots.Select(dot => new ScatterPoint(dot.Value, Place(series, dot))));
        return markers;
    }
}

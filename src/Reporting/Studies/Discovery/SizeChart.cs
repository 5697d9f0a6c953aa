using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>Accuracy against basis size, a line per basis.</summary>
internal static class SizeChart
{
    public static Drawing Draw(IReadOnlyList<IGrouping<string, CurvePoint>> curves)
    {
        var sizes = Plots.Axis(AxisPosition.Bottom, "Words in the basis");
        var accuracy = Plots.Axis(AxisPosition.Left, "Mean accuracy");
        (sizes.MinimumMajorStep, sizes.MinimumPadding, sizes.MaximumPadding) = (1, 0.05, 0.05);
        (accuracy.MinimumRange, accuracy.MinimumPadding, accuracy.MaximumPadding) = (0.05, 0.08, 0.08);
        var model = Plots.Model(sizes, accuracy);
        foreach (var (look, curve) in curves.Index())
        {
            var line = new LineSeries
            {
                Title = Plots.Label(curve.Key),
                Color = Plots.Colour(look),
                LineStyle = curve.First().Protocol == SeriesKind.Group ? LineStyle.Solid : LineStyle.Dash,
                StrokeThickness = 1.5,
                MarkerType = Plots.Marker(look),
                MarkerFill = Plots.Colour(look),
            };
            line.Points.AddRange(curve.Select(point => new DataPoint(point.Size, point.Accuracies.Average())));
            model.Series.Add(line);
        }

        return Plots.Draw(model, 300);
    }
}

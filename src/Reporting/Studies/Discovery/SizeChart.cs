using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>A score against basis size, a line per basis.</summary>
internal static class SizeChart
{
    public static Drawing Draw(IReadOnlyList<IGrouping<string, CurvePoint>> curves, string valueTitle)
    {
        var sizes = Plots.Axis(AxisPosition.Bottom, "Words in the basis");
        sizes.MinimumMajorStep = 1;
        sizes.MinimumPadding = 0.05;
        sizes.MaximumPadding = 0.05;
        var values = Plots.Axis(AxisPosition.Left, valueTitle);
        values.MinimumRange = 0.05;
        values.MinimumPadding = 0.08;
        values.MaximumPadding = 0.08;
        var model = Plots.Model(sizes, values);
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
            line.Points.AddRange(curve.Select(point => new DataPoint(point.Size, point.Values.Average())));
            model.Series.Add(line);
        }

        return Plots.Draw(model, 300);
    }
}

using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NeuroBasis.Reporting.Figures;

internal static class Histogram
{
    /// <summary>Needs at least one value, and all of them finite.</summary>
    public static Drawing Draw(IReadOnlyList<double> values, string valueTitle, string countTitle)
    {
        var bins = Math.Clamp((int)Math.Sqrt(values.Count), 5, 40);
        var (low, high) = (values.Min(), values.Max());
        var width = (high > low ? high - low : 1) / bins;
        var bars = new RectangleBarSeries { FillColor = Plots.Colour(0), StrokeColor = OxyColors.White, StrokeThickness = 0.5 };
        foreach (var (bin, count) in values.CountBy(value => Math.Min(bins - 1, (int)((value - low) / width))))
        {
            bars.Items.Add(new RectangleBarItem(low + (bin * width), 0, low + ((bin + 1) * width), count));
        }

        var counts = Plots.Axis(AxisPosition.Left, countTitle);
        (counts.Minimum, counts.MaximumPadding, counts.MinimumMajorStep, counts.IntervalLength) = (0, 0.05, 1, 30);
        var model = Plots.Model(Plots.Axis(AxisPosition.Bottom, valueTitle), counts);
        model.Series.Add(bars);
        return Plots.Draw(model, 220);
    }
}

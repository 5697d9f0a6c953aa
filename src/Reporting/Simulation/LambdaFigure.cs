using NeuroBasis.Evaluation.Simulation;
using NeuroBasis.Reporting.Figures;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NeuroBasis.Reporting.Simulation;

/// <summary>A panel of the paper's Figure 1: the densities of the chosen lambda.</summary>
internal static class LambdaFigure
{
    private const int Points = 160;

    private static readonly double Spacing = Math.Log(Scenario.GridRatio(1));
    private static readonly string[] Methods = [SimulatedMethod.Cmr, SimulatedMethod.Omr, SimulatedMethod.Oracle];
    private static readonly LineStyle[] Styles = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];

    /// <summary>The natural logarithms of lambda / lambda_0.</summary>
    public static double[] LogRatios(SimulatedRow row) => [.. row.Steps.Select(step => step * Spacing)];

    /// <summary>Below half the grid's spacing, a density would show the grid and not the distribution.</summary>
    public static DensityEstimate Density(SimulatedRow row) =>
        DensityEstimate.CrossValidated(LogRatios(row), narrowest: Spacing / 2);

    public static Figure Of(Scenario scenario, IReadOnlyList<SimulatedRow> rows)
    {
        var values = rows.SelectMany(LogRatios).ToList();
        double left = values.Min() - (2 * Spacing), right = values.Max() + (2 * Spacing);
        var vertical = Plots.Axis(AxisPosition.Left, "Density");
        (vertical.Minimum, vertical.MaximumPadding) = (0, 0.05);
        var model = Plots.Model(Plots.Axis(AxisPosition.Bottom, "log(λ / λ₀)"), vertical);
        (model.Title, model.TitleFontSize) = (scenario.Title, 13);
        foreach (var row in rows.OrderBy(row => Array.IndexOf(Methods, row.Method)))
        {
            model.Series.Add(new FunctionSeries(Density(row).At, left, right, Points, $"{row.Method} ({row.SigmaMax})")
            {
                Color = Plots.Colour(Array.IndexOf(Methods, row.Method)),
                LineStyle = Styles[int.Log2(row.SigmaMax)],
                StrokeThickness = 1.6,
            });
        }

        var panel = (char)('a' + scenario.Table - 1);
        return new Figure(
            $"figure1{panel}",
            $"Figure 1{panel}. {scenario.Title}: the density of the chosen λ, with σmax in parentheses.",
            Plots.Draw(model, height: 340));
    }
}

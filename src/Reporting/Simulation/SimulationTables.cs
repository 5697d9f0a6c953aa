using NeuroBasis.Evaluation.Simulation;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Simulation;

internal static class SimulationTables
{
    public const string SignedPercent = "+0.0%;-0.0%;0.0%";

    private static readonly (string Name, Func<SimulatedRow, Spread> Of)[] Measures =
        [("P.E.", row => row.Pe), ("A.P.E.", row => row.Ape), ("E.E.", row => row.Ee)];

    /// <summary>Our table in the paper's layout.</summary>
    public static ReportTable Ours(Scenario scenario, IEnumerable<SimulatedRow> rows, int replicates) => new(
        $"table{scenario.Table}",
        $"Table {scenario.Table}. {scenario.Title}: "
            + $"means and standard deviations (s.d.) of {Format.Count(replicates, "replicate")}.",
        ["σmax", "Method", .. Measures.SelectMany(measure => new[] { measure.Name, $"{measure.Name} s.d." })],
        [.. rows.Select(row => Line(row, Measures.Select(measure => measure.Of(row)).SelectMany(spread =>
            new[] { Number(spread.Mean, spread.Mean), Number(spread.Deviation, spread.Mean) })))]);

    public static ReportTable Printed(Scenario scenario, IEnumerable<SimulatedRow> rows) =>
        Ours(scenario, rows.Select(PaperSimulations.Beside), PaperSimulations.Replicates) with
        {
            Name = $"table{scenario.Table}-paper",
            Caption = $"The paper's Table {scenario.Table}, with its deviations.",
            Folded = true,
            Title = "as printed in the paper",
        };

    public static ReportTable Differences(Scenario scenario, IEnumerable<SimulatedRow> rows) => new(
        $"table{scenario.Table}-differences",
        $"The paper's Table {scenario.Table}, and ours relative to it (diff.).",
        ["σmax", "Method", .. Measures.SelectMany(measure => new[] { $"Paper {measure.Name}", $"{measure.Name} diff." })],
        [.. rows.Select(row => Line(row, Measures.SelectMany(measure => new[]
        {
            Number(measure.Of(PaperSimulations.Beside(row)).Mean, measure.Of(row).Mean),
            Cell.Number(Difference(row, measure.Of), SignedPercent),
        })))]);

    public static ReportTable Lambdas(IEnumerable<SimulatedRow> rows) => new(
        "lambdas",
        "The chosen log(λ / λ₀), and the bandwidth of its density in Figure 1.",
        ["Table", "σmax", "Method", "Mean", "s.d.", "Bandwidth"],
        [
            .. from row in rows
               let spread = Spread.Of(LambdaFigure.LogRatios(row))
               let numbers = new[] { spread.Mean, spread.Deviation, LambdaFigure.Density(row).Bandwidth }
               select (Cell[])[Cell.Count(row.Table), .. Line(row, numbers.Select(number => Cell.Number(number)))],
        ])
    { Folded = true, Title = "the chosen λ" };

    /// <summary>Ours relative to the paper's.</summary>
    public static double Difference(SimulatedRow row, Func<SimulatedRow, Spread> measure) =>
        (measure(row).Mean / measure(PaperSimulations.Beside(row)).Mean) - 1;

    private static Cell[] Line(SimulatedRow row, IEnumerable<Cell> cells) => [Cell.Count(row.SigmaMax), row.Method, .. cells];

    // About five digits, as the paper prints them.
    private static Cell Number(double? value, double size) =>
        Cell.Number(value, size < 10 ? "0.0000" : size < 100 ? "0.000" : "0.00");
}

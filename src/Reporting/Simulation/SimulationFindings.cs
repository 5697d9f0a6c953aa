using NeuroBasis.Evaluation.Simulation;

namespace NeuroBasis.Reporting.Simulation;

/// <summary>Checks the paper's claims about one table against a run's numbers.</summary>
internal sealed class SimulationFindings(Scenario scenario, IReadOnlyList<SimulatedRow> rows)
{
    /// <summary>Two mean estimation errors count as close within this share.</summary>
    public const double Close = 0.05;

    public string Claims => scenario.HasEqualNoise
        ? $"{Closeness(SimulatedMethod.Omr, "OMR")}."
        : $"{Closeness(SimulatedMethod.Oracle, "the oracle")}, "
            + $"and {(IsAhead ? "is" : "is not")} ahead of OMR at every noise level (E.E. {Range(Against(SimulatedMethod.Omr))}; "
            + $"the lower P.E. in {Format.Count(Of(SimulatedMethod.Omr).Sum(row => row.LossesToCmr))} of "
            + $"{Format.Count(Of(SimulatedMethod.Omr).Sum(row => row.Steps.Count))} pairs of fits).";

    public string AgainstPaper =>
        $"Against the paper, P.E. differs by {Range(rows.Select(row => SimulationTables.Difference(row, other => other.Pe)))} "
        + $"and E.E. by {Range(rows.Select(row => SimulationTables.Difference(row, other => other.Ee)))}.";

    public string Tuning =>
        $"{scenario.Title}: from σmax {rows[0].SigmaMax} to {rows[^1].SigmaMax}, the chosen λ changes by a factor of "
        + Format.List(rows.GroupBy(row => row.Method).Select(method =>
            $"{Format.Number(Math.Exp(MeanLog(method.Last()) - MeanLog(method.First())), "0.00")} ({method.Key})")) + ".";

    private bool IsAhead => Of(SimulatedMethod.Cmr).Zip(Of(SimulatedMethod.Omr), (cmr, omr) =>
        cmr.Pe.Mean < omr.Pe.Mean && cmr.Ape.Mean < omr.Ape.Mean && cmr.Ee.Mean < omr.Ee.Mean).All(ahead => ahead);

    private static double MeanLog(SimulatedRow row) => LambdaFigure.LogRatios(row).Average();

    private static string Range(IEnumerable<double> shares) => string.Join(
        " to ",
        new[] { shares.Min(), shares.Max() }.Select(share => Format.Number(share, SimulationTables.SignedPercent)).Distinct());

    private string Closeness(string method, string name) =>
        $"CMR {(Against(method).All(share => Math.Abs(share) <= Close) ? "is" : "is not")} close to {name} "
        + $"(E.E. {Range(Against(method))})";

    private IEnumerable<double> Against(string method) =>
        Of(SimulatedMethod.Cmr).Zip(Of(method), (cmr, other) => (cmr.Ee.Mean / other.Ee.Mean) - 1);

    private IEnumerable<SimulatedRow> Of(string method) => rows.Where(row => row.Method == method);
}

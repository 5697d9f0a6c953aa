using MathNet.Numerics.Statistics;

namespace NeuroBasis.Evaluation.Simulation;

/// <summary>A mean over replicates and their standard deviation, which is null for a single one.</summary>
internal sealed record Spread(double Mean, double? Deviation)
{
    public static Spread Of(IReadOnlyCollection<double> values) =>
        new(values.Mean(), values.Count > 1 ? values.StandardDeviation() : null);
}

/// <summary>A row of Tables 1 to 4.</summary>
internal sealed record SimulatedRow(int Table, int SigmaMax, string Method, Spread Pe, Spread Ape, Spread Ee)
{
    /// <summary>The chosen lambda's step on the grid, per replicate.</summary>
    public IReadOnlyList<int> Steps { get; init; } = [];

    /// <summary>The replicates in which CMR's prediction error was below this method's.</summary>
    public int LossesToCmr { get; init; }
}

/// <summary>All that the reports of a simulation draw on.</summary>
internal sealed record SimulationSummary(
    int Replicates, bool WholeGrid, int Fits, double WorstGap, IReadOnlyList<SimulatedRow> Rows)
{
    /// <summary>The outcomes of each table come in the order of their replicates.</summary>
    public static SimulationSummary Of(IReadOnlyList<(int Table, Outcome Outcome)> all, int replicates, bool wholeGrid)
    {
        var byRow = all.ToLookup(item => (item.Table, item.Outcome.SigmaMax, item.Outcome.Method), item => item.Outcome);
        var rows = byRow.Select(row => new SimulatedRow(
            row.Key.Table,
            row.Key.SigmaMax,
            row.Key.Method,
            Spread.Of([.. row.Select(outcome => outcome.Pe)]),
            Spread.Of([.. row.Select(outcome => outcome.Ape)]),
            Spread.Of([.. row.Select(outcome => outcome.Ee)]))
        {
            Steps = [.. row.Select(outcome => outcome.Step)],
            LossesToCmr = row.Zip(byRow[row.Key with { Method = SimulatedMethod.Cmr }])
                .Count(pair => pair.Second.Pe < pair.First.Pe),
        });
        return new(replicates, wholeGrid, all.Sum(item => item.Outcome.Fits), all.Max(item => item.Outcome.WorstGap), [.. rows]);
    }
}

using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Simulation;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Pipeline.Simulation;

/// <summary>The result files of a simulation's run folder.</summary>
internal static class SimulationFiles
{
    private const string SummaryName = "simulation.json";

    public static SimulationSummary Read(string folder)
    {
        RunFolder.RequireFinished(folder, SummaryName);
        return JsonFile.Read<SimulationSummary>(Path.Combine(folder, SummaryName));
    }

    public static void Write(string folder, SimulationSummary summary)
    {
        JsonFile.WriteCompact(Path.Combine(folder, SummaryName), summary);
        foreach (var table in summary.Rows.GroupBy(row => row.Table))
        {
            CsvOutput.Write(
                Path.Combine(folder, $"table{table.Key}.csv"),
                ["sigma_max", "method", "pe", "ape", "ee", "pe_sd", "ape_sd", "ee_sd", "replicates"],
                table.Select(row => new object?[]
                {
                    row.SigmaMax, row.Method, row.Pe.Mean, row.Ape.Mean, row.Ee.Mean,
                    row.Pe.Deviation, row.Ape.Deviation, row.Ee.Deviation, summary.Replicates,
                }));
        }
    }

    public static void WriteReplicates(string folder, IEnumerable<(int Table, int Replicate, Outcome Outcome)> all) =>
        CsvOutput.Write(
            Path.Combine(folder, "replicates.csv"),
            ["table", "replicate", "sigma_max", "method", "step", "lambda", "pe", "ape", "ee", "fits", "gap"],
            from item in all
            let outcome = item.Outcome
            select new object?[]
            {
                item.Table, item.Replicate, outcome.SigmaMax, outcome.Method, outcome.Step, outcome.Lambda,
                outcome.Pe, outcome.Ape, outcome.Ee, outcome.Fits, outcome.WorstGap,
            });
}

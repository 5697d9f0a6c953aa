using System.Globalization;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Simulation;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Simulation;

/// <summary>The paper's Tables 1 to 4: a phase per table, and an item per replicate.</summary>
/// <param name="scenarios">In the order of their tables.</param>
/// <param name="replicates">Per table.</param>
/// <param name="seed">With a replicate's number, decides its data.</param>
/// <param name="wholeGrid">Whether to fit every lambda of the grid.</param>
internal sealed class SimulationJob(IReadOnlyList<Scenario> scenarios, int replicates, int seed, bool wholeGrid) : IJob
{
    public const string Command = "simulate";

    public RunManifest Manifest { get; } = new(
        Command,
        new Dictionary<string, string>
        {
            ["table"] = string.Join(',', scenarios.Select(scenario => scenario.Table)),
            ["replicates"] = replicates.ToString(CultureInfo.InvariantCulture),
            ["seed"] = seed.ToString(CultureInfo.InvariantCulture),
            ["whole-grid"] = wholeGrid ? "true" : "false",
        },
        []);

    public int Stages => 1;

    /// <summary>The job whose manifest this is.</summary>
    public static SimulationJob Of(RunManifest manifest)
    {
        string Setting(string name) => manifest.Settings.GetValueOrDefault(name, "");
        int Number(string name) => int.TryParse(Setting(name), CultureInfo.InvariantCulture, out var number) ? number : 0;
        var tables = Setting("table").Split(',');
        return new SimulationJob(
            [.. Scenario.All.Where(scenario => tables.Contains($"{scenario.Table}"))],
            Number("replicates"),
            Number("seed"),
            Setting("whole-grid") == "true");
    }

    public async Task ComputeAsync(IWorkspace work, int stage, Shard shard, CancellationToken cancellation)
    {
        foreach (var scenario in scenarios)
        {
            var phase = new Phase<Replicate, Outcome[]>(
                PhaseName(scenario),
                $"Simulating Table {scenario.Table}",
                replicates,
                number => new Replicate(scenario, seed, number),
                (replicate, stop) => replicate.Run(wholeGrid, stop),
                StoredItems.Encode);
            await work.RunAsync(phase, shard, cancellation);
        }
    }

    public Task<RunManifest> FinishAsync(IWorkspace work, string folder, CancellationToken cancellation)
    {
        List<(int Table, int Replicate, Outcome Outcome)> all =
        [
            .. from scenario in scenarios
               from number in Enumerable.Range(0, replicates)
               from outcome in work.Require<Outcome[]>(PhaseName(scenario), number)
               select (scenario.Table, number + 1, outcome),
        ];
        SimulationFiles.WriteReplicates(folder, all);
        SimulationFiles.Write(
            folder, SimulationSummary.Of([.. all.Select(item => (item.Table, item.Outcome))], replicates, wholeGrid));

        var atEdge = all.Count(item => item.Outcome.Step is Scenario.LowestStep or Scenario.HighestStep);
        var uncertified = all.Count(item => !(item.Outcome.WorstGap <= FoldResult.GapBound));
        return Task.FromResult(Manifest with
        {
            Warnings = atEdge > 0 ? [$"{atEdge} of the chosen lambdas lie at an end of the grid."] : [],
            Failure = uncertified > 0
                ? $"{uncertified} choices of lambda rest on a fit that did not converge. See gap in replicates.csv."
                : null,
        });
    }

    private static string PhaseName(Scenario scenario) => $"table-{scenario.Table}";
}

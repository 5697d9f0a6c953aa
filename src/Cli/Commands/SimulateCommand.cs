using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Running;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Simulation;
using NeuroBasis.Pipeline.Simulation;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Cli.Commands;

internal sealed class SimulateCommand
{
    private const int UsualReplicates = 200;
    private const int MostReplicates = 100_000;

    private readonly Option<string[]> _tables = new("--table")
    {
        Description = "1 and 2 are low rank, 3 and 4 jointly sparse; 1 and 3 have unequal noise. Default: 1,2,3,4.",
        HelpName = "N,N",
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<int?> _replicates =
        RunOptions.Count(
            "--replicates", $"Simulated data sets per table. Default: {UsualReplicates}, as in the paper.", MostReplicates);

    private readonly Option<int?> _seed =
        new("--seed") { Description = "Decides the simulated data. Default: 1.", HelpName = "N" };

    private readonly Option<bool> _wholeGrid = new("--whole-grid")
    {
        Description = "Fit every lambda of the paper's grid, instead of stopping where the validation error has turned up.",
    };

    public Command Create() =>
        new Command(SimulationJob.Command, "Run the paper's simulations: Tables 1 to 4 and Figure 1.")
        {
            _tables, _replicates, _seed, _wholeGrid, new CacheOptions().Offline,
        }.RunsJob(
            "neurobasis simulate --table 3 --replicates 20 --out runs/table3",
            invocation => Task.FromResult<IJob>(Job(invocation.Arguments)));

    private static Scenario Named(string table) => Scenario.All.FirstOrDefault(scenario => $"{scenario.Table}" == table)
        ?? throw new InputException($"--table takes 1, 2, 3 or 4, not '{table}'.");

    private SimulationJob Job(ParseResult arguments)
    {
        var asked = (arguments.GetValue(_tables) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .Select(Named).ToList();
        return new SimulationJob(
            [.. Scenario.All.Where(scenario => asked.Count == 0 || asked.Contains(scenario))],
            arguments.GetValue(_replicates) ?? UsualReplicates,
            arguments.GetValue(_seed) ?? 1,
            arguments.GetValue(_wholeGrid));
    }
}

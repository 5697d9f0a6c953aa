using System.CommandLine;
using NeuroBasis.Cli.Running;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Slurm;

/// <summary>What the user asks of Slurm.</summary>
/// <param name="Shards">The tasks of each job array.</param>
/// <param name="Cpus">Cores, and so threads, per task.</param>
/// <param name="Resources">Options for every <c>sbatch</c> call.</param>
/// <param name="IsDryRun">Whether to print the scripts and do nothing else.</param>
internal sealed record SlurmRequest(int Shards, int Cpus, IReadOnlyList<string> Resources, bool IsDryRun);

internal static class SlurmOptions
{
    private static readonly Option<int?> Shards =
        RunOptions.Count("--slurm", "Submit the run to Slurm as N shards per stage, with their merges.", RunOptions.MostShards);

    private static readonly Option<int?> Cpus =
        RunOptions.Count("--cpus", "With --slurm: cores per task. Default: --threads, or 1.", RunOptions.MostThreads);

    private static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "With --slurm: print the scripts, and write and submit nothing.",
    };

    private static readonly (Option<string> Option, string SbatchName)[] PassedOn =
    [
        (Text("--partition", "NAME", "the partition."), "--partition"),
        (Text("--time", "LIMIT", "each job's time limit, such as 2:00:00."), "--time"),
        (Text("--account", "NAME", "the account to charge."), "--account"),
        (Text("--memory", "SIZE", "memory per task, such as 1G."), "--mem"),
    ];

    public static IReadOnlyList<Option> All { get; } = [Shards, .. PassedOn.Select(passed => passed.Option), Cpus, DryRun];

    /// <summary>The request, or null without <c>--slurm</c>.</summary>
    public static SlurmRequest? Read(ParseResult arguments)
    {
        if (arguments.GetValue(Shards) is not { } shards)
        {
            return All.FirstOrDefault(option => arguments.GetResult(option) is { Implicit: false }) is { } idle
                ? throw new InputException($"{idle.Name} needs --slurm N.")
                : null;
        }

        var resources =
            from passed in PassedOn
            let value = arguments.GetValue(passed.Option)
            where value is not null
            select $"{passed.SbatchName}={value}";
        var cpus = arguments.GetValue(Cpus) ?? arguments.GetValue(RunOptions.Threads) ?? 1;
        return new SlurmRequest(shards, cpus, [.. resources], arguments.GetValue(DryRun));
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = "With --slurm: " + description };
}

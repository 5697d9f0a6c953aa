using NeuroBasis.Cli.Commands;
using NeuroBasis.Cli.Running;
using NeuroBasis.Data.Output;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Cli.Slurm;

/// <summary>A shell script, by its name in the plan's folder.</summary>
internal sealed record Script(string Name, string Text);

/// <summary>A run's scripts: per stage a job array and a merge, and one script that submits them in a chain.</summary>
/// <param name="request">Shards and resources.</param>
/// <param name="tool">The words that start this tool.</param>
/// <param name="origin">The job's arguments, and the folder that their paths start from.</param>
/// <param name="runFolder">The full path of the run folder.</param>
/// <param name="stages">The job's stages.</param>
internal sealed class SlurmPlan(SlurmRequest request, IReadOnlyList<string> tool, RunOrigin origin, string runFolder, int stages)
{
    public const string SubmitScript = "submit.sh";

    /// <summary>Where scripts, logs and shards go.</summary>
    public string Folder => Path.Combine(runFolder, "slurm");

    /// <summary>Set in every batch script, since a cluster may not pass on the submitting shell's variables.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<Script> Scripts =>
        [.. Enumerable.Range(1, stages).SelectMany(stage => new[] { Shards(stage), Merge(stage) }), Submit()];

    private string Threads => $"{RunOptions.Threads.Name} {request.Cpus}";

    private static string ShardsName(int stage) => $"stage{stage}-shards";

    private static string MergeName(int stage) => $"stage{stage}-merge";

    private static Script Bash(string name, IEnumerable<string> lines) =>
        new(name, string.Join('\n', ["#!/bin/bash", "set -euo pipefail", .. lines, ""]));

    // The count is in the name, so that a later submission with another count finds no foreign shards.
    private string ShardPrefix(int stage) => Shell.Quote(Path.Combine(Folder, $"stage{stage}-of{request.Shards}", "shard"));

    private Script Shards(int stage)
    {
        string[] from = stage > 1 ? [RunOptions.From.Name, runFolder] : [];
        return Batch(
            ShardsName(stage),
            $"exec {Shell.Join([.. tool, .. origin.Arguments, .. from])} \\",
            $"  {Threads} {RunOptions.Shard.Name} \"$SLURM_ARRAY_TASK_ID/{request.Shards}\" \\",
            $"  {RunOptions.Out.Name} {ShardPrefix(stage)}\"$SLURM_ARRAY_TASK_ID\"");
    }

    private Script Merge(int stage) => Batch(
        MergeName(stage),
        $"exec {Shell.Join([.. tool, MergeCommand.Name])} {ShardPrefix(stage)}{{1..{request.Shards}}} \\",
        $"  {Threads}{(stage < stages ? " " + MergeCommand.StageOnly : "")} {RunOptions.Out.Name} {Shell.Quote(runFolder)}");

    private Script Batch(string name, params string[] lines) => Bash(
        name + ".sh",
        [
            .. Variables.Select(variable => $"export {variable.Key}={Shell.Quote(variable.Value)}"),
            $"cd {Shell.Quote(origin.WorkingFolder)}",
            .. lines,
        ]);

    // In a log's path Slurm expands % patterns, unless the path has a backslash, which then escapes the next character.
    private string Log(string name) => Shell.Quote("--output=" + Path.Combine(
        Folder.Contains('\\', StringComparison.Ordinal)
            ? Folder.Replace(@"\", @"\\", StringComparison.Ordinal)
            : Folder.Replace("%", "%%", StringComparison.Ordinal),
        name + ".log"));

    // Resources go on sbatch's command line, because #SBATCH lines have quoting rules that not every value survives.
    private Script Submit()
    {
        var common = Shell.Join(
            ["--parsable", "--open-mode=append", "--nodes=1", "--ntasks=1", $"--cpus-per-task={request.Cpus}",
                .. request.Resources]);
        return Bash(
            SubmitScript,
            [
                $"cd {Shell.Quote(Folder)}",
                $"common=({common})",
                SubmitFunctions.Text,
                .. Enumerable.Range(1, stages).SelectMany(stage => new[]
                {
                    $"submit {ShardsName(stage)} --array=1-{request.Shards} {Log($"stage{stage}-shard%a")}",
                    $"submit {MergeName(stage)} {Log(MergeName(stage))}",
                }),
            ]);
    }
}

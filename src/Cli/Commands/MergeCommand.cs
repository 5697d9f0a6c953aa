using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Running;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Cli.Commands;

internal sealed class MergeCommand : IToolCommand
{
    public const string Name = "merge";
    public const string StageOnly = "--stage-only";

    private readonly Argument<string[]> _shards = new("RUN")
    {
        Description = "The folder of every shard of one stage. They are only read.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> _stageOnly = new(StageOnly)
    {
        Description = "If the run has a later stage, stop before it, so that --shard with --from can share it out.",
    };

    private readonly CacheOptions _cache = new();

    public int Order => 85;

    public Command Create() =>
        new Command(Name, "Join the shards of a run. The result equals that of a single process.")
        {
            _shards, RunOptions.Out, _stageOnly, RunOptions.Threads, _cache.Folder, _cache.Offline,
        }.Does("neurobasis merge shard1 shard2 shard3 --out merged", MergeAsync);

    private static void RefuseOverlap(string folder, IEnumerable<string> shards)
    {
        if (shards.FirstOrDefault(shard => IsWithin(folder, shard) || IsWithin(shard, RunFolder.PartsOf(folder))) is { } overlap)
        {
            throw new InputException($"--out {folder} overlaps the shard {overlap}. Choose a folder of its own.");
        }

        static bool IsWithin(string inner, string outer) =>
            Path.GetRelativePath(outer, inner) is var relative
            && !Path.IsPathRooted(relative)
            && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    private async Task<ExitCode> MergeAsync(Invocation invocation)
    {
        var shards = ShardSet.Check(invocation.Arguments.GetRequiredValue(_shards));
        var folder = invocation.Arguments.GetValue(RunOptions.Out) ?? JobCommands.DefaultFolder(shards.Manifest);
        RefuseOverlap(folder, shards.Folders);

        var (job, creating) = await CreateJobAsync(invocation, shards);
        using var resources = job as IDisposable;
        if (RunIdentity.Differences(shards.Manifest, job.Manifest) is [_, ..] differences)
        {
            throw new InputException(
                $"The shards, such as {shards.Folders[0]}, were computed from other inputs than their command finds now:"
                + $"{RunIdentity.Listed(differences)}\nRestore those inputs, or compute the shards again.");
        }

        var stops = shards.Stage < job.Stages && invocation.Arguments.GetValue(_stageOnly);
        if (shards.Stage < job.Stages && !stops && !ResultChecksums.AreIn(folder))
        {
            invocation.Note(
                $"The shards hold stage {shards.Stage} of {job.Stages}. Computing the rest here; {StageOnly} would stop.");
        }

        var settings = JobCommands.Settings(invocation, creating, folder) with
        {
            Sources = shards.Folders,
            StopAfterStage = stops ? shards.Stage : null,
        };
        var next = Shell.Join([CommandLine.ToolName, .. JobArguments.ToCreate(creating), RunOptions.From.Name, folder]);
        return await JobCommands.RunAsync(
            invocation, job, settings, $"Stage {shards.Stage} of {job.Stages} is merged in {folder}\nNext: {next} --shard I/N");
    }

    /// <summary>Has the shards' own command load its inputs again, from where it was typed if that still exists.</summary>
    private async Task<(IJob Job, ParseResult Creating)> CreateJobAsync(Invocation invocation, ShardSet shards)
    {
        var origin = shards.Origins.OrderByDescending(one => Directory.Exists(one.WorkingFolder)).FirstOrDefault();
        var creating = WithOverrides(CommandLine.Parse(origin?.Arguments ?? []), invocation.Arguments);
        if (origin is null || creating.Errors.Count > 0 || JobCommands.FactoryOf(creating) is not { } createJob)
        {
            throw new InputException($"{shards.Folders[0]} records no command that this version of NeuroBasis can repeat.");
        }

        var here = Environment.CurrentDirectory;
        try
        {
            Environment.CurrentDirectory = Directory.Exists(origin.WorkingFolder) ? origin.WorkingFolder : here;
            return (await createJob(invocation.With(creating)), creating);
        }
        catch (InputException error)
        {
            throw new InputException(
                $"A merge reads the run's inputs again, starting from {Environment.CurrentDirectory}. {error.Message}", error);
        }
        finally
        {
            Environment.CurrentDirectory = here;
        }
    }

    private ParseResult WithOverrides(ParseResult original, ParseResult merge)
    {
        List<string[]> overrides = [];
        if (merge.GetValue(_cache.Folder) is { Length: > 0 } dataFolder)
        {
            overrides.Add([_cache.Folder.Name, Path.GetFullPath(dataFolder)]);
        }

        if (merge.GetValue(_cache.Offline))
        {
            overrides.Add([_cache.Offline.Name]);
        }

        overrides.RemoveAll(words => original.CommandResult.Command.Options.All(option => option.Name != words[0]));
        var kept = JobArguments.ToCreate(original, [.. overrides.Select(words => words[0])]);
        return CommandLine.Parse([.. kept.Take(1), .. overrides.SelectMany(words => words), .. kept.Skip(1)]);
    }
}

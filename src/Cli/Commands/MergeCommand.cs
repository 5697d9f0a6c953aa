using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Output;
using NeuroBasis.Embeddings;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline;
using NeuroBasis.Pipeline.Running;
using NeuroBasis.Pipeline.Simulation;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Pipeline.Studies;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Cli.Commands;

internal sealed class MergeCommand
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

        var origin = shards.Origins.OrderByDescending(one => Directory.Exists(one.WorkingFolder)).FirstOrDefault();
        var job = await CreateJobAsync(invocation, shards, origin);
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

        var settings = JobCommands.Settings(invocation, folder) with
        {
            Arguments = shards.Manifest.Arguments,
            Origin = origin,
            Sources = shards.Folders,
            StopAfterStage = stops ? shards.Stage : null,
        };
        var next = Shell.Join([CommandLine.ToolName, .. origin?.Arguments ?? [], RunOptions.From.Name, folder]);
        return await JobCommands.RunAsync(
            invocation, job, settings, $"Stage {shards.Stage} of {job.Stages} is merged in {folder}\nNext: {next} --shard I/N");
    }

    /// <summary>Reads the shards' inputs again, from the folder where they were started if that still exists.</summary>
    private async Task<IJob> CreateJobAsync(Invocation invocation, ShardSet shards, RunOrigin? origin)
    {
        if (shards.Manifest.Command == SimulationJob.Command)
        {
            return SimulationJob.Of(shards.Manifest);
        }

        var stored = shards.Manifest.Spec is { } json
            ? StoredSpec.Read(json, shards.Folders[0])
            : StudyCommand.SpecOfFormat1(origin?.Arguments ?? [])
                ?? throw new InputException($"{shards.Folders[0]} records no study that this version of NeuroBasis can repeat.");
        var spec = stored with
        {
            WordModel = new MiniLm { Threads = JobCommands.Threads(invocation) },
            DataDirectory = invocation.Arguments.GetValue(_cache.Folder) is { Length: > 0 } cache
                ? Path.GetFullPath(cache)
                : origin?.DataDirectory ?? stored.DataDirectory,
            Offline = invocation.Arguments.GetValue(_cache.Offline) || origin?.Offline == true || stored.Offline,
        };
        var here = Environment.CurrentDirectory;
        var start = Directory.Exists(origin?.WorkingFolder) ? origin.WorkingFolder : here;
        try
        {
            return await StudyRunner.LoadAsync(spec, start == here ? null : start, invocation.Progress, invocation.Cancellation);
        }
        catch (InputException error)
        {
            throw new InputException($"A merge reads the run's inputs again, starting from {start}. {error.Message}", error);
        }
    }
}

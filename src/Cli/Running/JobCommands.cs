using System.CommandLine;
using NeuroBasis.Cli.Slurm;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline;
using NeuroBasis.Pipeline.Running;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Pipeline.Work;
using NeuroBasis.Reporting;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Cli.Running;

/// <summary>Makes a command of a job: one that can be resumed, sharded, merged and sent to Slurm.</summary>
internal static class JobCommands
{
    public static IReadOnlyList<Option> Options { get; } =
        [RunOptions.Out, RunOptions.Threads, RunOptions.Shard, RunOptions.From, .. SlurmOptions.All];

    /// <summary>Adds the run options, and runs the job that <paramref name="createJob"/> loads and checks.</summary>
    public static Command RunsJob(this Command command, string example, Func<Invocation, Task<IJob>> createJob)
    {
        foreach (var option in Options)
        {
            command.Add(option);
        }

        return command.Does(example, async invocation =>
        {
            RefuseClashes(invocation.Arguments);
            var job = await createJob(invocation);
            using var resources = job as IDisposable;
            return await StartAsync(invocation, job);
        });
    }

    public static string DefaultFolder(RunManifest manifest) => Path.Combine("runs", RunIdentity.FolderName(manifest));

    /// <summary>Settings that report to the terminal.</summary>
    public static RunSettings Settings(Invocation invocation, string folder) => new(folder)
    {
        Threads = Threads(invocation),
        WriteReports = finished => RunReports.WriteLocked(finished, Threads(invocation)),
        Progress = invocation.Progress,
        Note = invocation.Note,
        Warn = invocation.Warn,
    };

    /// <summary>Runs a job, and prints its results or, if it is to stop early, <paramref name="whenStopped"/>.</summary>
    public static async Task<ExitCode> RunAsync(Invocation invocation, IJob job, RunSettings settings, string whenStopped = "")
    {
        job.Manifest.Readings.ToList().ForEach(invocation.Note);
        ShowWarnings(invocation, job.Manifest);
        invocation.CanResume = true;
        if (await new JobRunner(job, settings).RunAsync(invocation.Cancellation) is not { } run)
        {
            invocation.Print(whenStopped);
            return ExitCode.Done;
        }

        invocation.Print(run.Text.TrimEnd());
        RecallWarnings(invocation, job.Manifest);
        ShowWarnings(invocation, run.Manifest);
        var exitCode = run.Manifest.Failure is { } failure ? invocation.Fail(failure) : ExitCode.Done;
        invocation.Note($"The results are in {settings.Folder}\nThe report is {Path.Combine(settings.Folder, Page.IndexPath)}");
        return exitCode;
    }

    private static async Task<ExitCode> StartAsync(Invocation invocation, IJob job)
    {
        var arguments = invocation.Arguments;
        var folder = arguments.GetValue(RunOptions.Out);
        if (arguments.GetValue(RunOptions.Shard) is { } shard)
        {
            var from = arguments.GetValue(RunOptions.From);
            var stage = from is null ? 1 : ShardSet.StageAfter(from, job);
            folder ??= $"{DefaultFolder(job.Manifest)}-stage{stage}-shard{shard.Index}of{shard.Count}";
            var share = AsTyped(invocation, folder) with
            {
                Shard = shard,
                StopAfterStage = stage,
                Sources = from is null ? [] : [from],
            };
            var ofStage = job.Stages > 1 ? $" of stage {stage} (of {job.Stages})" : "";
            var whenDone = $"Shard {shard}{ofStage} is in {folder}\nJoin all {shard.Count} with `neurobasis merge`.";
            return await RunAsync(invocation, job, share, whenDone);
        }

        var settings = AsTyped(invocation, folder ?? DefaultFolder(job.Manifest));
        if (SlurmOptions.Read(arguments) is { } request)
        {
            ShowWarnings(invocation, job.Manifest);
            if (await SlurmSubmission.TrySubmitAsync(invocation, job, settings, request))
            {
                return ExitCode.Done;
            }
        }

        return await RunAsync(invocation, job, settings);
    }

    private static RunSettings AsTyped(Invocation invocation, string folder)
    {
        var arguments = invocation.Arguments;
        return Settings(invocation, folder) with
        {
            Arguments = JobArguments.ToRecord(arguments),
            Origin = new RunOrigin(JobArguments.ToCreate(arguments), Environment.CurrentDirectory)
            {
                DataDirectory = JobArguments.Given<string>(arguments, JobArguments.DataFolder),
                Offline = JobArguments.Given<bool>(arguments, JobArguments.Offline),
            },
        };
    }

    public static int Threads(Invocation invocation) =>
        invocation.Arguments.GetValue(RunOptions.Threads) ?? Environment.ProcessorCount;

    private static void RefuseClashes(ParseResult arguments)
    {
        var isShard = arguments.GetValue(RunOptions.Shard) is not null;
        if (SlurmOptions.Read(arguments) is not null && isShard)
        {
            throw new InputException("--slurm makes the shards itself. Leave out --shard.");
        }

        if (arguments.GetValue(RunOptions.From) is not null && !isShard)
        {
            throw new InputException("--from needs --shard. To finish a merged stage in one process, give its folder as --out.");
        }
    }

    // Progress has scrolled away the warnings that came before the run. With --quiet there was none, and notes are not shown.
    private static void RecallWarnings(Invocation invocation, RunManifest beforeTheRun)
    {
        if (beforeTheRun.Warnings is [var first, ..] warnings)
        {
            var more = warnings.Count > 1 ? $" The report lists all {warnings.Count} warnings about the inputs." : "";
            invocation.Note($"As warned above: {SafeText.Printable(first)}{more}");
        }
    }

    private static void ShowWarnings(Invocation invocation, RunManifest manifest)
    {
        // A failure is shown last, as an error.
        var failure = manifest.Failure ?? "";
        foreach (var warning in manifest.Warnings.Where(text => !failure.Contains(text, StringComparison.Ordinal)))
        {
            invocation.Warn(warning);
        }
    }
}

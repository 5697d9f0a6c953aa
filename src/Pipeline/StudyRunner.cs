using NeuroBasis.Data;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Pipeline.Running;
using NeuroBasis.Pipeline.Studies;
using NeuroBasis.Pipeline.Tables;

namespace NeuroBasis.Pipeline;

/// <summary>Runs studies.</summary>
public static class StudyRunner
{
    /// <summary>
    /// Runs a study into a folder, as the command line does. A folder that holds part of the same run is continued, and one
    /// that holds all of it is only read. <c>RunReports.Write</c> in NeuroBasis.Reporting adds the pages.
    /// </summary>
    /// <param name="spec">The study.</param>
    /// <param name="folder">The run folder: new, empty, or of the same run.</param>
    /// <param name="progress">Hears of each step, from any thread.</param>
    /// <param name="threads">How many threads compute. Null means all cores. No result depends on it.</param>
    /// <param name="cancellation">Stops the run. What was finished stays in the folder.</param>
    /// <returns>The results. Check <see cref="RunResults.Warnings"/> and <see cref="RunResults.Failure"/>.</returns>
    /// <exception cref="InputException">An input, a setting or the folder cannot be used.</exception>
    public static async Task<RunResults> RunAsync(
        StudySpec spec, string folder, IProgress<ProgressUpdate>? progress = null, int? threads = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(spec);
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        ArgumentOutOfRangeException.ThrowIfLessThan(threads ?? 1, 1, nameof(threads));
        var settings = new RunSettings(folder) { Threads = threads ?? Environment.ProcessorCount, Progress = progress };

        // The work leaves the caller's thread, which may be a user interface's.
        return await SettingNames.InPropertiesAsync(Task.Run(RunHereAsync, cancellation)).ConfigureAwait(false);

        async Task<RunResults> RunHereAsync()
        {
            using var job = await LoadAsync(spec, null, progress ?? new Progress<ProgressUpdate>(), cancellation);
            await new JobRunner(job, settings).RunAsync(cancellation);
            return RunResults.Open(folder);
        }
    }

    /// <summary>
    /// Reads and checks a study, for a <see cref="JobRunner"/> to run. Relative paths start from <paramref name="pathsFrom"/>,
    /// or else from the working directory.
    /// </summary>
    internal static async Task<StudyJob> LoadAsync(
        StudySpec spec, string? pathsFrom, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        var protocol = spec.Protocol;
        var settings = spec.ToSettings();
        SettingsCheck.CheckAlone(settings);

        // A study manifest may list several tables, so the count is final only once it is read.
        if (spec.Features.Count > 1 || !File.Exists(Path.Combine(pathsFrom ?? "", spec.Dataset ?? "")))
        {
            SettingsCheck.CheckTableCount(protocol, spec.Features.Count);
        }

        spec = spec with
        {
            WantsHandcrafted = protocol.ComparesBases,
            WantsOtherWords = settings.FurtherScores.Contains(Score.Rank),
            DefaultFeatures = protocol.DefaultFeatures ?? BuiltIn.DefaultFeatures,
        };
        var inputs = pathsFrom is null ? spec : spec.StartingFrom(pathsFrom);
        var loaded = await StudyLoader.LoadAsync(inputs, progress, cancellation);
        SettingsCheck.CheckTableCount(protocol, loaded.Features.Count);
        return new StudyJob(spec, loaded);
    }
}

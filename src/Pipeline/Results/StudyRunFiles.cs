using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Pipeline.Results;

/// <summary>The result files of a study. The same run always gives the same bytes.</summary>
internal static class StudyRunFiles
{
    private const string FoldsParquet = "folds.parquet";
    private const string FoldsCsv = "folds.csv";
    private const string StudyJson = "study.json";
    private const string HeldOutJson = "heldout.json";
    private const string PermutationsJson = "permutations.json";

    public static void Write(string folder, StudyRun run, int threads = 1)
    {
        var rows = new FoldRows(run);
        var columns = rows.Columns();
        var repetitions = new RepetitionsFile(run.Permutations, run.Halves, run.PermutedValues, run.HalfValues);
        var study = new StudyFile(run.Summary, [.. run.Series.Concat(run.Rescored).Select(one => one.Key)]);
        Action[] files =
        [
            () => AtomicFile.Write(
                Path.Combine(folder, FoldsParquet),
                stream => Task.Run(() => FoldParquet.WriteAsync(stream, rows)).GetAwaiter().GetResult()),
            () => CsvOutput.Write(
                Path.Combine(folder, FoldsCsv),
                columns.Select(column => column.Name),
                rows.Sorted().Select(row => columns.Select(column => column.Cell(row)))),
            () => JsonFile.Write(Path.Combine(folder, StudyJson), study),
            () => DetailFiles.Write(folder, run.Details, run.Axes),
            () => JsonFile.WriteCompact(Path.Combine(folder, HeldOutJson), new HeldOutFile(run.ByStimulus)),
            () => JsonFile.WriteCompact(Path.Combine(folder, PermutationsJson), repetitions),
        ];
        Concurrently.Run(threads, files);
        RunManifestFile.Write(folder, run.Manifest);
    }

    public static StudyRun Read(string folder)
    {
        var manifest = RunManifestFile.Read(folder);
        RunFolder.RequireFinished(
            folder, FoldsParquet, StudyJson, HeldOutJson, DetailFiles.Json, DetailFiles.Binary, PermutationsJson);
        var study = JsonFile.Read<StudyFile>(Path.Combine(folder, StudyJson));
        var series = ReadSeries(Path.Combine(folder, FoldsParquet), study).ToLookup(one => one.Key.Score is null);
        var details = DetailFiles.Read(folder, manifest.FormatVersion);
        var repetitions = JsonFile.Read<RepetitionsFile>(Path.Combine(folder, PermutationsJson));
        var summary = study.Summary with { Normalization = study.Summary.Normalization ?? EarlierNormalization(manifest) };
        return new StudyRun(manifest, summary, [.. series[true]], details.Details, repetitions.Permutations)
        {
            Rescored = [.. series[false]],
            ByStimulus = manifest.FormatVersion < 3 ? [] : JsonFile.Read<HeldOutFile>(Path.Combine(folder, HeldOutJson)).Series,
            Axes = details.Axes,
            Halves = repetitions.Halves ?? [],
            PermutedValues = repetitions.PermutedValues ?? [],
            HalfValues = repetitions.HalfValues ?? [],
        };
    }

    /// <summary>Format 2 has the normalisation only among the settings.</summary>
    private static RunNormalization? EarlierNormalization(RunManifest manifest)
    {
        var setting = manifest.Settings.GetValueOrDefault("normalize-runs");
        return Enum.TryParse<RunNormalization>(setting, ignoreCase: true, out var normalization) ? normalization : null;
    }

    private static List<Series> ReadSeries(string path, StudyFile study)
    {
        const string Advice = "Repeat the command that made the run.";
        var stimuli = study.Summary.Stimuli;
        var scores = study.Series.Select(key => key.Score).OfType<string>().Distinct();
        Dictionary<SeriesKey, List<FoldResult>> stored;
        try
        {
            using var stream = File.OpenRead(path);
            stored = Task.Run(() => FoldParquet.ReadAsync(stream, stimuli, [.. scores])).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The Parquet library has no exception type of its own for a damaged file.
            throw new InputException($"{path} cannot be read. {error.Message} {Advice}", error);
        }

        var pairs = study.Summary.Folds.Pairs;
        return
        [
            .. study.Series.Select(key => stored.GetValueOrDefault(key) is { } results && results.Count == pairs
                ? new Series(key, results)
                : throw new InputException($"{path} lacks folds of {key.Participant} with {key.Method}. {Advice}")),
        ];
    }

    private sealed record StudyFile(StudySummary Summary, IReadOnlyList<SeriesKey> Series);

    private sealed record HeldOutFile(IReadOnlyList<StimulusSeries> Series);

    private sealed record RepetitionsFile(
        IReadOnlyList<NullDistribution> Permutations,
        IReadOnlyList<HalfAccuracies>? Halves = null,
        IReadOnlyList<RepeatedValues>? PermutedValues = null,
        IReadOnlyList<RepeatedValues>? HalfValues = null);
}

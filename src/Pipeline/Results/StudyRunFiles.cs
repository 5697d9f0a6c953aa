using NeuroBasis.Data;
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
    private const string DetailsJson = "details.json";
    private const string PermutationsJson = "permutations.json";

    public static void Write(string folder, StudyRun run, int threads = 1)
    {
        var rows = new FoldRows(run);
        var study = new StudyFile(run.Summary, [.. run.Series.Concat(run.Rescored).Select(one => one.Key)]);
        Action[] files =
        [
            () => AtomicFile.Write(
                Path.Combine(folder, FoldsParquet),
                stream => Task.Run(() => FoldParquet.WriteAsync(stream, rows)).GetAwaiter().GetResult()),
            () => CsvOutput.Write(
                Path.Combine(folder, FoldsCsv),
                FoldParquet.Columns(rows).Select(column => column.Name),
                rows.Sorted().Select(row => Cells(row, rows.NumbersFolds))),
            () => JsonFile.Write(Path.Combine(folder, StudyJson), study),
            () => JsonFile.WriteCompact(Path.Combine(folder, DetailsJson), new DetailsFile(run.Details)),
            () => JsonFile.WriteCompact(
                Path.Combine(folder, PermutationsJson), new RepetitionsFile(run.Permutations, run.Halves)),
        ];
        Concurrently.Run(threads, files);
        RunManifestFile.Write(folder, run.Manifest);
    }

    public static StudyRun Read(string folder)
    {
        var manifest = RunManifestFile.Read(folder);
        RunFolder.RequireFinished(folder, FoldsParquet, StudyJson, DetailsJson, PermutationsJson);
        var study = JsonFile.Read<StudyFile>(Path.Combine(folder, StudyJson));
        var series = ReadSeries(Path.Combine(folder, FoldsParquet), study).ToLookup(one => one.Key.Score is null);
        var details = JsonFile.Read<DetailsFile>(Path.Combine(folder, DetailsJson)).Details;
        var repetitions = JsonFile.Read<RepetitionsFile>(Path.Combine(folder, PermutationsJson));
        return new StudyRun(manifest, study.Summary, [.. series[true]], details, repetitions.Permutations)
        {
            Rescored = [.. series[false]],
            Halves = repetitions.Halves ?? [],
        };
    }

    private static object?[] Cells(FoldRow row, bool numbersFolds) =>
    [
        row.Key.Protocol, row.Key.Participant, row.Key.Method, row.WordA, row.WordB,
        row.Result.Lambda, row.Result.Gap, row.Result.Margin, row.Result.Correct, row.Basis, row.Key.Features,
        .. numbersFolds ? [row.Result.Fold + 1] : Array.Empty<int>(),
        .. row.FurtherMargins,
    ];

    private static List<Series> ReadSeries(string path, StudyFile study)
    {
        const string Advice = "Repeat the command that made the run.";
        var (stimuli, scores) = (study.Summary.Stimuli, study.Series.Select(key => key.Score).OfType<string>().Distinct());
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

        var pairs = study.Summary.Splitter.Measure(stimuli.Count).Pairs;
        return
        [
            .. study.Series.Select(key => stored.GetValueOrDefault(key) is { } results && results.Count == pairs
                ? new Series(key, results)
                : throw new InputException($"{path} lacks folds of {key.Participant} with {key.Method}. {Advice}")),
        ];
    }

    private sealed record StudyFile(StudySummary Summary, IReadOnlyList<SeriesKey> Series);

    private sealed record DetailsFile(IReadOnlyList<ParticipantDetail> Details);

    private sealed record RepetitionsFile(
        IReadOnlyList<NullDistribution> Permutations, IReadOnlyList<HalfAccuracies>? Halves = null);
}

using NeuroBasis.Data;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Pipeline.Results;

/// <summary>The result files of reproduce, evaluate and compare. The same run always gives the same bytes.</summary>
internal static class StudyRunFiles
{
    private const string FoldsParquet = "folds.parquet";
    private const string FoldsCsv = "folds.csv";
    private const string StudyJson = "study.json";
    private const string DetailsJson = "details.json";
    private const string PermutationsJson = "permutations.json";

    public static void Write(string folder, StudyRun run, int threads = 1)
    {
        var rows = FoldRows.Sorted(run.Summary.Stimuli, run.Series);
        Action[] files =
        [
            () => AtomicFile.Write(
                Path.Combine(folder, FoldsParquet),
                stream => Task.Run(() => FoldParquet.WriteAsync(stream, rows)).GetAwaiter().GetResult()),
            () => CsvOutput.Write(Path.Combine(folder, FoldsCsv), FoldParquet.Columns, rows.Select(Cells)),
            () => JsonFile.Write(
                Path.Combine(folder, StudyJson), new StudyFile(run.Summary, [.. run.Series.Select(one => one.Key)])),
            () => JsonFile.Write(Path.Combine(folder, DetailsJson), new DetailsFile(run.Details), indented: false),
            () => JsonFile.Write(Path.Combine(folder, PermutationsJson), new PermutationsFile(run.Permutations), indented: false),
        ];
        Concurrently.Run(threads, files);
        RunManifestFile.Write(folder, run.Manifest);
    }

    public static StudyRun Read(string folder)
    {
        var manifest = RunManifestFile.Read(folder);
        RunFolder.RequireFinished(folder, FoldsParquet, StudyJson, DetailsJson, PermutationsJson);
        var study = JsonFile.Read<StudyFile>(Path.Combine(folder, StudyJson));
        return new StudyRun(
            manifest,
            study.Summary,
            ReadSeries(Path.Combine(folder, FoldsParquet), study),
            JsonFile.Read<DetailsFile>(Path.Combine(folder, DetailsJson)).Details,
            JsonFile.Read<PermutationsFile>(Path.Combine(folder, PermutationsJson)).Permutations);
    }

    private static object?[] Cells(FoldRow row) =>
    [
        row.Key.Protocol, row.Key.Participant, row.Key.Method, row.WordA, row.WordB,
        row.Result.Lambda, row.Result.Gap, row.Result.Margin, row.Result.Correct, row.Basis, row.Key.Features,
    ];

    private static List<Series> ReadSeries(string path, StudyFile study)
    {
        const string Advice = "Repeat the command that made the run.";
        Dictionary<SeriesKey, List<FoldResult>> stored;
        try
        {
            using var stream = File.OpenRead(path);
            stored = Task.Run(() => FoldParquet.ReadAsync(stream)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The Parquet library has no exception type of its own for a damaged file.
            throw new InputException($"{path} cannot be read. {error.Message} {Advice}", error);
        }

        var folds = study.Summary.Stimuli.Count * (study.Summary.Stimuli.Count - 1) / 2;
        return
        [
            .. study.Series.Select(key => stored.GetValueOrDefault(key) is { } results && results.Count == folds
                ? new Series(key, results)
                : throw new InputException($"{path} lacks folds of {key.Participant} with {key.Method}. {Advice}")),
        ];
    }

    private sealed record StudyFile(StudySummary Summary, IReadOnlyList<SeriesKey> Series);

    private sealed record DetailsFile(IReadOnlyList<ParticipantDetail> Details);

    private sealed record PermutationsFile(IReadOnlyList<NullDistribution> Permutations);
}

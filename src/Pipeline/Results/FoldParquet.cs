using NeuroBasis.Evaluation.Results;
using Parquet;
using Parquet.Schema;

namespace NeuroBasis.Pipeline.Results;

/// <summary><c>folds.parquet</c>, written and read one row group at a time.</summary>
internal static class FoldParquet
{
    private const int RowsPerGroup = 1 << 13;

    private static readonly DataField Kind = new DataField<string>("protocol");
    private static readonly DataField Person = new DataField<string>("participant");
    private static readonly DataField MethodName = new DataField<string>("method");
    private static readonly DataField WordA = new DataField<string>("word_a");
    private static readonly DataField WordB = new DataField<string>("word_b");
    private static readonly DataField Lambda = new DataField<double>("lambda");
    private static readonly DataField Gap = new DataField<double?>("gap");
    private static readonly DataField Margin = new DataField<double>("margin");
    private static readonly DataField Correct = new DataField<bool>("correct");
    private static readonly DataField Words = new DataField<string>("basis");
    private static readonly DataField Features = new DataField<string>("features");
    private static readonly DataField FoldNumber = new DataField<int>(FoldRows.FoldColumn);

    public static DataField[] Columns(FoldRows rows) =>
    [
        Kind, Person, MethodName, WordA, WordB, Lambda, Gap, Margin, Correct, Words, Features,
        .. rows.NumbersFolds ? [FoldNumber] : Array.Empty<DataField>(),
        .. rows.FurtherScores.Select(FurtherMargin),
    ];

    public static async Task WriteAsync(Stream stream, FoldRows rows)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        var columns = Columns(rows);
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(columns), stream, options);
        writer.CustomMetadata = new Dictionary<string, string> { ["neurobasis.formatVersion"] = $"{RunManifest.CurrentFormat}" };
        foreach (var chunk in rows.Sorted().Chunk(RowsPerGroup))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync(Kind, Array.ConvertAll(chunk, row => row.Key.Protocol));
            await group.WriteAsync(Person, Array.ConvertAll(chunk, row => row.Key.Participant));
            await group.WriteAsync(MethodName, Array.ConvertAll(chunk, row => row.Key.Method));
            await group.WriteAsync(WordA, Array.ConvertAll(chunk, row => row.WordA));
            await group.WriteAsync(WordB, Array.ConvertAll(chunk, row => row.WordB));
            await group.WriteAsync<double>(Lambda, Array.ConvertAll(chunk, row => row.Result.Lambda));
            await group.WriteAsync<double>(Gap, Array.ConvertAll(chunk, row => row.Result.Gap));
            await group.WriteAsync<double>(Margin, Array.ConvertAll(chunk, row => row.Result.Margin));
            await group.WriteAsync<bool>(Correct, Array.ConvertAll(chunk, row => row.Result.Correct));
            await group.WriteAsync(Words, Array.ConvertAll(chunk, row => row.Basis));
            await group.WriteAsync(Features, Array.ConvertAll(chunk, row => row.Key.Features));
            if (rows.NumbersFolds)
            {
                await group.WriteAsync<int>(FoldNumber, Array.ConvertAll(chunk, row => row.Result.Fold + 1));
            }

            foreach (var (score, column) in columns.TakeLast(rows.FurtherScores.Count).Index())
            {
                await group.WriteAsync<double>(column, Array.ConvertAll(chunk, row => row.FurtherMargins[score]));
            }
        }
    }

    /// <summary>Each series' results, under every score, in the order of the rows.</summary>
    public static async Task<Dictionary<SeriesKey, List<FoldResult>>> ReadAsync(
        Stream stream, IReadOnlyList<string> stimuli, IReadOnlyList<string> furtherScores)
    {
        var series = new Dictionary<SeriesKey, List<FoldResult>>();
        List<FoldResult> ResultsOf(SeriesKey key) => series.GetValueOrDefault(key) ?? (series[key] = []);
        var places = stimuli.Index().ToDictionary(stimulus => stimulus.Item, stimulus => stimulus.Index);
        var known = new HashSet<string>();
        (string Text, string[] Words) last = ("", []);
        await using var reader = await ParquetReader.CreateAsync(stream);
        var fields = reader.Schema.DataFields.ToDictionary(column => column.Name);

        // A field can be read only as part of a schema.
        DataField Stored(DataField column) => fields[column.Name];
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var (protocol, features) = (await TextAsync(group, Stored(Kind)), await TextAsync(group, Stored(Features)));
            var (participant, method) = (await TextAsync(group, Stored(Person)), await TextAsync(group, Stored(MethodName)));
            var (wordA, wordB) = (await TextAsync(group, Stored(WordA)), await TextAsync(group, Stored(WordB)));
            var basis = await TextAsync(group, Stored(Words));
            var lambda = await NumbersAsync<double>(group, Stored(Lambda));
            var margin = await NumbersAsync<double>(group, Stored(Margin));
            var gap = await OptionalAsync(group, Stored(Gap));
            var folds = fields.TryGetValue(FoldNumber.Name, out var numbered) ? await NumbersAsync<int>(group, numbered) : null;
            var further = new List<double?[]>();
            foreach (var score in furtherScores)
            {
                further.Add(await OptionalAsync(group, fields[FoldRows.MarginColumn(score)]));
            }

            for (var row = 0; row < basis.Length; row++)
            {
                var key = new SeriesKey(protocol[row], features[row], participant[row], method[row]);
                var results = ResultsOf(key);

                // A fixed basis is the same in every fold, and needs to be in memory only once.
                last = basis[row] == last.Text ? last : (basis[row], BasisText.Split(basis[row], known));
                var pair = new Pair(places[wordA[row]], places[wordB[row]]);
                results.Add(
                    new FoldResult(folds?[row] - 1 ?? results.Count, pair, lambda[row], gap[row], margin[row], last.Words));
                for (var score = 0; score < further.Count; score++)
                {
                    if (further[score][row] is { } rescored)
                    {
                        ResultsOf(key with { Score = furtherScores[score] }).Add(results[^1] with { Margin = rescored });
                    }
                }
            }
        }

        return series;
    }

    private static DataField FurtherMargin(string score) => new DataField<double?>(FoldRows.MarginColumn(score));

    private static async Task<string[]> TextAsync(ParquetRowGroupReader group, DataField column)
    {
        var values = new string[group.RowCount];
        await group.ReadAsync(column, values.AsMemory()!);
        return values;
    }

    private static async Task<T[]> NumbersAsync<T>(ParquetRowGroupReader group, DataField column)
        where T : struct
    {
        var values = new T[group.RowCount];
        await group.ReadAsync<T>(column, values);
        return values;
    }

    private static async Task<double?[]> OptionalAsync(ParquetRowGroupReader group, DataField column)
    {
        var values = new double?[group.RowCount];
        await group.ReadAsync<double>(column, values);
        return values;
    }
}

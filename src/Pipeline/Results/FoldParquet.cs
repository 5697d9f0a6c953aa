using NeuroBasis.Evaluation.Results;
using Parquet;
using Parquet.Schema;

namespace NeuroBasis.Pipeline.Results;

/// <summary><c>folds.parquet</c>, written and read one row group at a time.</summary>
internal static class FoldParquet
{
    private const int RowsPerGroup = 1 << 13;

    public static async Task WriteAsync(Stream stream, FoldRows rows)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        var columns = rows.Columns();
        var fields = columns.ConvertAll(column => column.NewField());
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options);
        writer.CustomMetadata = new Dictionary<string, string> { ["neurobasis.formatVersion"] = $"{RunManifest.CurrentFormat}" };
        foreach (var chunk in rows.Sorted().Chunk(RowsPerGroup))
        {
            using var group = writer.CreateRowGroup();
            foreach (var (column, field) in columns.Zip(fields))
            {
                await column.WriteAsync(group, field, chunk);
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

        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var protocol = await TextAsync(group, fields[FoldRows.Protocol.Name]);
            var features = await TextAsync(group, fields[FoldRows.Features.Name]);
            var participant = await TextAsync(group, fields[FoldRows.Participant.Name]);
            var method = await TextAsync(group, fields[FoldRows.Method.Name]);
            var wordA = await TextAsync(group, fields[FoldRows.WordA.Name]);
            var wordB = await TextAsync(group, fields[FoldRows.WordB.Name]);
            var basis = await TextAsync(group, fields[FoldRows.Basis.Name]);
            var lambda = await NumbersAsync<double>(group, fields[FoldRows.Lambda.Name]);
            var margin = await NumbersAsync<double>(group, fields[FoldRows.Margin.Name]);
            var gap = await OptionalAsync(group, fields[FoldRows.Gap.Name]);
            var folds = fields.TryGetValue(FoldRows.Fold.Name, out var numbered)
                ? await NumbersAsync<int>(group, numbered)
                : null;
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

using NeuroBasis.Evaluation.Results;
using Parquet;
using Parquet.Schema;

namespace NeuroBasis.Pipeline.Results;

/// <summary><c>folds.parquet</c>, written and read one row group at a time.</summary>
internal static class FoldParquet
{
    private const int RowsPerGroup = 1 << 13;

    private static readonly DataField Protocol = new DataField<string>("protocol");
    private static readonly DataField Participant = new DataField<string>("participant");
    private static readonly DataField Method = new DataField<string>("method");
    private static readonly DataField WordA = new DataField<string>("word_a");
    private static readonly DataField WordB = new DataField<string>("word_b");
    private static readonly DataField Lambda = new DataField<double>("lambda");
    private static readonly DataField Gap = new DataField<double?>("gap");
    private static readonly DataField Margin = new DataField<double>("margin");
    private static readonly DataField Correct = new DataField<bool>("correct");
    private static readonly DataField Basis = new DataField<string>("basis");
    private static readonly DataField Features = new DataField<string>("features");

    private static readonly ParquetSchema Schema =
        new(Protocol, Participant, Method, WordA, WordB, Lambda, Gap, Margin, Correct, Basis, Features);

    public static IEnumerable<string> Columns => Schema.DataFields.Select(column => column.Name);

    public static async Task WriteAsync(Stream stream, IEnumerable<FoldRow> rows)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        await using var writer = await ParquetWriter.CreateAsync(Schema, stream, options);
        writer.CustomMetadata = new Dictionary<string, string> { ["neurobasis.formatVersion"] = $"{RunManifest.CurrentFormat}" };
        foreach (var chunk in rows.Chunk(RowsPerGroup))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync(Protocol, Array.ConvertAll(chunk, row => row.Key.Protocol));
            await group.WriteAsync(Participant, Array.ConvertAll(chunk, row => row.Key.Participant));
            await group.WriteAsync(Method, Array.ConvertAll(chunk, row => row.Key.Method));
            await group.WriteAsync(WordA, Array.ConvertAll(chunk, row => row.WordA));
            await group.WriteAsync(WordB, Array.ConvertAll(chunk, row => row.WordB));
            await group.WriteAsync<double>(Lambda, Array.ConvertAll(chunk, row => row.Result.Lambda));
            await group.WriteAsync<double>(Gap, Array.ConvertAll(chunk, row => row.Result.Gap));
            await group.WriteAsync<double>(Margin, Array.ConvertAll(chunk, row => row.Result.Margin));
            await group.WriteAsync<bool>(Correct, Array.ConvertAll(chunk, row => row.Result.Correct));
            await group.WriteAsync(Basis, Array.ConvertAll(chunk, row => row.Basis));
            await group.WriteAsync(Features, Array.ConvertAll(chunk, row => row.Key.Features));
        }
    }

    /// <summary>Each series' results, in the order of the rows.</summary>
    public static async Task<Dictionary<SeriesKey, List<FoldResult>>> ReadAsync(Stream stream)
    {
        var series = new Dictionary<SeriesKey, List<FoldResult>>();
        var words = new HashSet<string>();
        (string Text, string[] Words) last = ("", []);
        await using var reader = await ParquetReader.CreateAsync(stream);
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var (protocol, features) = (await TextAsync(group, Protocol), await TextAsync(group, Features));
            var (participant, method) = (await TextAsync(group, Participant), await TextAsync(group, Method));
            var basis = await TextAsync(group, Basis);
            var (lambda, gap, margin) = (new double[basis.Length], new double?[basis.Length], new double[basis.Length]);
            await group.ReadAsync<double>(Lambda, lambda);
            await group.ReadAsync<double>(Gap, gap);
            await group.ReadAsync<double>(Margin, margin);
            for (var row = 0; row < basis.Length; row++)
            {
                var key = new SeriesKey(protocol[row], features[row], participant[row], method[row]);
                var folds = series.GetValueOrDefault(key) ?? (series[key] = []);
                // A fixed basis is the same in every fold, and needs to be in memory only once.
                last = basis[row] == last.Text ? last : (basis[row], FoldRows.Split(basis[row], words));
                folds.Add(new FoldResult(lambda[row], gap[row], margin[row], last.Words));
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
}

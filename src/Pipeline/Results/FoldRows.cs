using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Pipeline.Results;

/// <summary>One scored pair of one series, with its margins under the further scores where it has them.</summary>
internal readonly record struct FoldRow(
    SeriesKey Key, string WordA, string WordB, FoldResult Result, string Basis, double?[] FurtherMargins);

/// <summary>The rows and columns of <c>folds.csv</c>, <c>folds.parquet</c> and their data frame.</summary>
internal sealed class FoldRows(StudyRun run)
{
    public static readonly FoldColumn Protocol = FoldColumn.Text("protocol", row => row.Key.Protocol);
    public static readonly FoldColumn Participant = FoldColumn.Text("participant", row => row.Key.Participant);
    public static readonly FoldColumn Method = FoldColumn.Text("method", row => row.Key.Method);
    public static readonly FoldColumn WordA = FoldColumn.Text("word_a", row => row.WordA);
    public static readonly FoldColumn WordB = FoldColumn.Text("word_b", row => row.WordB);
    public static readonly FoldColumn Lambda = FoldColumn.Number("lambda", row => row.Result.Lambda);
    public static readonly FoldColumn Gap = FoldColumn.Optional("gap", row => row.Result.Gap);
    public static readonly FoldColumn Margin = FoldColumn.Number("margin", row => row.Result.Margin);
    public static readonly FoldColumn Correct = FoldColumn.Flag("correct", row => row.Result.Correct);
    public static readonly FoldColumn Basis = FoldColumn.Text("basis", row => row.Basis);
    public static readonly FoldColumn Features = FoldColumn.Text("features", row => row.Key.Features);
    public static readonly FoldColumn Fold = FoldColumn.Count("fold", row => row.Result.Fold + 1);

    private readonly Dictionary<SeriesKey, Series> _rescored = run.Rescored.ToDictionary(series => series.Key);
    private readonly List<string> _furtherScores = [.. run.FurtherScores];

    public static string MarginColumn(string score) => $"{score}_margin";

    /// <summary>In the order of the files.</summary>
    public List<FoldColumn> Columns()
    {
        List<FoldColumn> columns = [Protocol, Participant, Method, WordA, WordB, Lambda, Gap, Margin, Correct, Basis, Features];
        if (!run.Summary.LeavesTwoOut)
        {
            columns.Add(Fold);
        }

        foreach (var (place, score) in _furtherScores.Index())
        {
            columns.Add(FoldColumn.Optional(MarginColumn(score), row => row.FurtherMargins[place]));
        }

        return columns;
    }

    /// <summary>Series by series.</summary>
    public IEnumerable<FoldRow> InSeriesOrder() => run.Series.SelectMany(RowsOf);

    /// <summary>In ordinal order of protocol, participant and method, then by fold and pair, and then by features.</summary>
    public IEnumerable<FoldRow> Sorted()
    {
        var groups = run.Series
            .OrderBy(one => one.Key.Protocol, StringComparer.Ordinal)
            .ThenBy(one => one.Key.Participant, StringComparer.Ordinal)
            .ThenBy(one => one.Key.Method, StringComparer.Ordinal)
            .ThenBy(one => one.Key.Features, StringComparer.Ordinal)
            .GroupBy(one => one.Key with { Features = "" });
        return groups.SelectMany(group => group.SelectMany(RowsOf)
            .OrderBy(row => (row.Result.Fold, row.Result.Pair.A, row.Result.Pair.B)));
    }

    private IEnumerable<FoldRow> RowsOf(Series series)
    {
        var stimuli = run.Summary.Stimuli;
        var further = _furtherScores.Select(score => _rescored.GetValueOrDefault(series.Key with { Score = score })).ToArray();
        IReadOnlyList<string>? words = null;
        var basis = "";
        foreach (var (index, result) in series.Pairs.Index())
        {
            if (!ReferenceEquals(result.Basis, words))
            {
                words = result.Basis;
                basis = BasisText.Join(words);
            }

            double?[] margins = further.Length == 0 ? [] : Array.ConvertAll(further, other => other?.Pairs[index].Margin);
            yield return new FoldRow(series.Key, stimuli[result.Pair.A], stimuli[result.Pair.B], result, basis, margins);
        }
    }
}

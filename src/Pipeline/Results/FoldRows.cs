using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Pipeline.Results;

/// <summary>One scored pair of one series, with its margins under the further scores where it has them.</summary>
internal readonly record struct FoldRow(
    SeriesKey Key, string WordA, string WordB, FoldResult Result, string Basis, double?[] FurtherMargins);

/// <summary>The rows and columns of <c>folds.csv</c>, <c>folds.parquet</c> and their data frame.</summary>
internal sealed class FoldRows(StudyRun run)
{
    public const string FoldColumn = "fold";

    private readonly Dictionary<SeriesKey, Series> _rescored = run.Rescored.ToDictionary(series => series.Key);

    public IReadOnlyList<string> FurtherScores { get; } = [.. run.FurtherScores];

    /// <summary>Where a fold is one pair, its number would say nothing new.</summary>
    public bool NumbersFolds => !run.Summary.Splitter.Equals(Splitter.LeaveTwoOut);

    public static string MarginColumn(string score) => $"{score}_margin";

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
        var further = FurtherScores.Select(score => _rescored.GetValueOrDefault(series.Key with { Score = score })).ToArray();
        (IReadOnlyList<string>? Words, string Text) basis = (null, "");
        foreach (var (index, result) in series.Pairs.Index())
        {
            basis = ReferenceEquals(result.Basis, basis.Words) ? basis : (result.Basis, BasisText.Join(result.Basis));
            double?[] margins = further.Length == 0 ? [] : Array.ConvertAll(further, other => other?.Pairs[index].Margin);
            yield return new FoldRow(series.Key, stimuli[result.Pair.A], stimuli[result.Pair.B], result, basis.Text, margins);
        }
    }
}

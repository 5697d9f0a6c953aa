using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>One protocol, feature table and method across all participants: a row of an accuracy table.</summary>
/// <param name="Series">One per participant, in the study's order.</param>
internal sealed record ScoreRow(IReadOnlyList<Series> Series)
{
    public string Protocol => Series[0].Key.Protocol;

    public string Features => Series[0].Key.Features;

    public string Method => Series[0].Key.Method;

    public int FoldCount => Series[0].Folds.Count;

    public IReadOnlyList<int> Correct { get; } = [.. Series.Select(series => series.Correct)];

    public IEnumerable<double> Accuracies => Correct.Select(correct => (double)correct / FoldCount);

    public double Mean => (double)Correct.Sum() / FoldCount / Series.Count;

    public bool Selects => Protocol == Evaluation.Results.Protocol.Selection;
}

/// <summary>Sorts a run's series into the rows of its tables, whatever order they were stored in.</summary>
internal sealed class ScoreRows
{
    private static readonly string[] MethodOrder = [Method.Cmr, Method.Omr, Method.Ridge, Method.Handcraft];

    public ScoreRows(StudyRun run)
    {
        var participants = run.Summary.Participants.Select(participant => participant.Name).ToList();
        var tables = run.Summary.Features.Select(table => table.Name).ToList();
        var rows = run.Series
            .Where(series => series.Key.Protocol != Protocol.Representatives)
            .GroupBy(series => (series.Key.Protocol, series.Key.Features, series.Key.Method))
            .Select(group => new ScoreRow([.. group.OrderBy(series => participants.IndexOf(series.Key.Participant))]))
            .OrderBy(row => row.Method == Method.Handcraft ? tables.Count : tables.IndexOf(row.Features))
            .ThenBy(row => Array.IndexOf(MethodOrder, row.Method))
            .ToList();
        Own = [.. rows.Where(row => row.Selects || row.Method == Method.Ridge)];
        Stable = [.. rows.Where(row => row.Protocol == Protocol.Stability || row.Method == Method.Handcraft)];
        HeldOut = [.. rows.Where(row => row.Protocol == Protocol.HeldOut)];
    }

    /// <summary>Each participant modelled from their own images: Table 7, or the entries of a comparison.</summary>
    public IReadOnlyList<ScoreRow> Own { get; }

    /// <summary>Table 8.</summary>
    public IReadOnlyList<ScoreRow> Stable { get; }

    public IReadOnlyList<ScoreRow> HeldOut { get; }

    public IEnumerable<ScoreRow> All => Own.Concat(Stable).Concat(HeldOut);
}

using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>One protocol, feature table, method and score across all participants: a row of an accuracy table.</summary>
/// <param name="Series">One per participant, in the study's order.</param>
internal sealed record ScoreRow(IReadOnlyList<Series> Series)
{
    public string Protocol => Series[0].Key.Protocol;

    public string Features => Series[0].Key.Features;

    public string Method => Series[0].Key.Method;

    public string ScoreName => Series[0].Key.Score ?? Score.Cosine.Name;

    public int PairCount => Series[0].Pairs.Count;

    public IReadOnlyList<int> Correct { get; } = [.. Series.Select(series => series.Correct)];

    public IEnumerable<double> Accuracies => Correct.Select(correct => (double)correct / PairCount);

    public double Mean => (double)Correct.Sum() / PairCount / Series.Count;

    /// <summary>Whether the participant's images had a part in choosing each fold's words.</summary>
    public bool Selects => Protocol is SeriesKind.Selection or SeriesKind.Group;
}

/// <summary>Sorts a run's series under one score into the rows of its tables, whatever order they were stored in.</summary>
internal sealed class ScoreRows
{
    /// <summary>Without the name of a further score, the rows are the cosine's.</summary>
    public ScoreRows(StudyRun run, string? furtherScore = null)
    {
        var participants = run.Summary.Participants.Select(participant => participant.Name).ToList();
        var tables = run.Summary.Features.Select(table => table.Name).ToList();
        var methods = Method.All.Select(method => method.Name).ToList();
        var rows = run.Series.Concat(run.Rescored)
            .Where(series => series.Key.Protocol != SeriesKind.Representatives && series.Key.Score == furtherScore)
            .GroupBy(series => (series.Key.Protocol, series.Key.Features, series.Key.Method))
            .Select(group => new ScoreRow([.. group.OrderBy(series => participants.IndexOf(series.Key.Participant))]))
            .ToList();
        Controls = run.Protocol.SelectsForGroup ? [.. rows.Where(row => !row.Selects)] : [];
        rows =
        [
            .. rows.Except(Controls)
                .OrderBy(row => row.Method == SeriesKey.Handcraft ? tables.Count : tables.IndexOf(row.Features))
                .ThenBy(row => methods.IndexOf(row.Method)),
        ];
        Stable = [.. rows.Where(row => row.Protocol == SeriesKind.StableBasis || row.Method == SeriesKey.Handcraft)];
        HeldOut = [.. rows.Where(row => row.Protocol == SeriesKind.HeldOut)];
        Own = [.. rows.Except(Stable).Except(HeldOut)];
    }

    /// <summary>The run's main rows: Table 7, the entries of a comparison, or the group basis.</summary>
    public IReadOnlyList<ScoreRow> Own { get; }

    /// <summary>Table 8.</summary>
    public IReadOnlyList<ScoreRow> Stable { get; }

    public IReadOnlyList<ScoreRow> HeldOut { get; }

    /// <summary>What a discovery sets its group basis against.</summary>
    public IReadOnlyList<ScoreRow> Controls { get; }

    public IEnumerable<ScoreRow> All => Own.Concat(Stable).Concat(HeldOut).Concat(Controls);

    /// <summary>The rows under the cosine, and then under each further score.</summary>
    public static List<ScoreRow> UnderEveryScore(StudyRun run) =>
        [.. run.FurtherScores.Prepend(null).SelectMany(score => new ScoreRows(run, score).All)];
}

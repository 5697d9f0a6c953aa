using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>Sorts a run's series under one pair score into the rows of its tables, whatever order they were stored in.</summary>
internal sealed class ScoreRows
{
    private readonly Dictionary<SeriesKey, StimulusSeries> _byStimulus;

    /// <summary>Without the name of a further score, the rows are the cosine's.</summary>
    public ScoreRows(StudyRun run, string? furtherScore = null)
    {
        _byStimulus = run.ByStimulus.ToDictionary(series => series.Key);
        var tables = run.Summary.Features.Select(table => table.Name).ToList();
        var methods = Method.All.Select(method => method.Name).ToList();
        var rows = RowsOf(run, furtherScore);
        Controls = rows.FindAll(ProtocolTables.Of(run).IsControl);
        var others = rows.Except(Controls)
            .OrderBy(row => row.Method == SeriesKey.Handcraft ? tables.Count : tables.IndexOf(row.Features))
            .ThenBy(row => methods.IndexOf(row.Method))
            .ToList();
        Stable = others.FindAll(row => row.Protocol == SeriesKind.StableBasis || row.Method == SeriesKey.Handcraft);
        HeldOut = others.FindAll(row => row.Protocol == SeriesKind.HeldOut);
        Own = [.. others.Except(Stable).Except(HeldOut)];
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
    public static List<ResultRow> UnderEveryScore(StudyRun run)
    {
        var cosine = new ScoreRows(run);
        return
        [
            .. cosine.All,
            .. run.FurtherScores.SelectMany(score => new ScoreRows(run, score).All),
            .. run.StimulusScores.SelectMany(cosine.Under),
        ];
    }

    /// <summary>The same fits under a score whose unit is the stimulus. Null if the run does not have it.</summary>
    public StimulusRow? Under(StimulusScore score, ResultRow row)
    {
        var series = row.Keys.Select(key => _byStimulus.GetValueOrDefault(score.KeyFor(key))).OfType<StimulusSeries>().ToList();
        return series.Count == row.Keys.Count ? new StimulusRow(series) : null;
    }

    public IEnumerable<StimulusRow> Under(StimulusScore score) => All.Select(row => Under(score, row)).OfType<StimulusRow>();

    private static List<ScoreRow> RowsOf(StudyRun run, string? score)
    {
        var participants = run.Summary.Participants.Select(participant => participant.Name).ToList();
        IEnumerable<List<T>> InRows<T>(IEnumerable<T> results, Func<T, SeriesKey> keyOf) => results
            .Where(one => keyOf(one) is { IsAside: false, Protocol: not SeriesKind.Representatives } key && key.Score == score)
            .GroupBy(one => keyOf(one) with { Participant = "" })
            .Select(row => row.OrderBy(one => participants.IndexOf(keyOf(one).Participant)).ToList());
        return
        [
            .. InRows(run.Series.Concat(run.Rescored), series => series.Key).Select(series => new ScoreRow(series)),
            .. InRows(run.Summary.Asides, tally => tally.Key).Select(tallies => new ScoreRow(tallies)),
        ];
    }
}

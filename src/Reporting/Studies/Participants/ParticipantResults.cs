using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>One participant's share of a run.</summary>
/// <param name="Study">The run.</param>
/// <param name="Index">The participant's place in it.</param>
internal sealed record ParticipantResults(StudyAnalysis Study, int Index)
{
    public string Name => Study.Participants[Index];

    public string FileName => Study.FileNames[Index];

    /// <summary>
    /// The row that figures with room for only one show: a comparison's best entry, otherwise the first method.
    /// </summary>
    public ScoreRow Leading => Study.IsComparison ? Study.Rows.Own.MaxBy(row => row.Correct.Sum())! : Study.Rows.Own[0];

    /// <summary>One per feature table, that of <see cref="Leading"/> first.</summary>
    public IReadOnlyList<ParticipantDetail> Details =>
    [
        .. Study.Run.Details.Where(detail => detail.Participant == Name)
            .OrderByDescending(detail => detail.Features == Leading.Features),
    ];

    public IReadOnlyList<Series> Series => [.. Study.Rows.All.Select(row => row.Series[Index])];

    public string Label(ParticipantDetail detail) => Study.IsComparison ? $"{detail.Features} ({detail.Method})" : detail.Method;

    /// <summary>What a file's name ends with, to tell the feature tables of a comparison apart.</summary>
    public string Suffix(ParticipantDetail detail)
    {
        var tables = Study.Summary.Features.Select(table => table.Name).ToList();
        return Study.IsComparison ? "-" + FileNames.Of(tables)[tables.IndexOf(detail.Features)] : "";
    }
}

using NeuroBasis.Data.Output;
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

    /// <summary>One per feature table, that of the leading row first.</summary>
    public IReadOnlyList<ParticipantDetail> Details => field ??= [.. DetailsWithoutWordMaps.Select(Study.WithWordMaps)];

    public IReadOnlyList<ParticipantDetail> DetailsWithoutWordMaps =>
    [
        .. Study.Details.Where(detail => detail.Participant == Name)
            .OrderByDescending(detail => detail.Features == Study.Leading.Features),
    ];

    public IReadOnlyList<Series> Series =>
        [.. Study.Rows.All.Where(row => row.Series.Count > 0).Select(row => row.Series[Index])];

    public string Label(ParticipantDetail detail) => Study.Pages.Model(detail.Features, detail.Method);

    /// <summary>What a file's name ends with, to tell the feature tables of a comparison apart.</summary>
    public string Suffix(ParticipantDetail detail)
    {
        var tables = Study.Summary.Features.Select(table => table.Name).ToList();
        return ProtocolTables.Of(Study.Run).NamesFeatures ? "-" + FileNames.Of(tables)[tables.IndexOf(detail.Features)] : "";
    }
}

using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Reporting.Studies;

/// <summary>The one order in which pages list a basis: the word that the most folds selected comes first.</summary>
internal static class WordOrder
{
    /// <summary>A table that is used whole has no selections, and keeps its heaviest word first.</summary>
    public static ParticipantDetail Of(ParticipantDetail detail, StudyRun run)
    {
        if (run.Summary.FinalBases is [var basis, ..])
        {
            var published = basis.Words.Select(word => word.Word).ToList();
            return detail with { Words = [.. detail.Words.OrderBy(word => published.IndexOf(word.Word))] };
        }

        var key = new SeriesKey(SeriesKind.Selection, detail.Features, detail.Participant, detail.Method);
        if (run.Series.FirstOrDefault(series => series.Key == key) is not { } own)
        {
            return detail;
        }

        var shares = new WordFrequencies(own);
        return detail with { Words = [.. detail.Words.OrderByDescending(word => shares[word.Word])] };
    }
}

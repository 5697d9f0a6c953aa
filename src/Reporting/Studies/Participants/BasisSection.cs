using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>A participant's basis words, how often each was selected and the stimuli that load on it.</summary>
internal static class BasisSection
{
    public static Section Of(ParticipantResults person) => new(
        "Basis words",
        [
            .. person.Details
                .Select(detail => Table(person, detail) with { Title = $"words of {detail.Features}" })
                .Where(table => table.Rows.Count > 0)
                .Select((table, place) => table with { Folded = place > 0 }),
            .. person.Study.Summary.StableBases.Where(basis => basis.Participant == person.Name).Select(basis => new Paragraph(
                $"The stable basis that {basis.Method} chose on {Format.List(basis.Representatives)}: " +
                $"{string.Join(", ", basis.Words)}.")),
        ]);

    private static ReportTable Table(ParticipantResults person, ParticipantDetail detail)
    {
        var summary = person.Study.Summary;
        var selecting = person.Study.Rows.Own.Where(row => row.Selects && row.Features == detail.Features)
            .Select(row => (row.Method, Shares: new WordFrequencies(row.Series[person.Index]))).ToList();
        var described = selecting.Find(row => row.Method == detail.Method).Shares;
        var words = detail.Words.Select(word => word.Word);
        var caption = $"The columns of {detail.Features} with the largest weights in a ridge fit on all stimuli.";
        if (described is not null)
        {
            words = words.Union(selecting.SelectMany(row => row.Shares.Ranked.Take(summary.BasisSize)))
                .OrderByDescending(word => described[word]);
            caption = $"The share of folds that selected each word of {detail.Features}, for each method's " +
                $"{summary.BasisSize} most frequent words and those of {detail.Method}'s fit on all stimuli.";
        }

        var loadings = detail.Loadings.ToLookup(loading => loading.Word, loading => loading.Stimuli);
        var names = new StimulusNames(summary.Stimuli);
        var rows = words.Select(word => (Cell[])
        [
            word,
            .. selecting.Select(row => Cell.Number(row.Shares[word])),
            summary.PlantedWords.Contains(word) ? "yes" : "",
            string.Join(", ", loadings[word].FirstOrDefault() ?? []),
            names.StimulusOf(word) ?? "",
        ]);
        return new ReportTable(
            "basis" + person.Suffix(detail),
            caption + " A word loads most on the stimuli that have the highest value for it, after scaling.",
            ["Word", .. selecting.Select(row => row.Method), "Planted", "Loads most on", StimulusNames.Column],
            [.. rows]).WithoutEmptyColumns().Explaining(StimulusNames.Column, StimulusNames.Meaning);
    }
}

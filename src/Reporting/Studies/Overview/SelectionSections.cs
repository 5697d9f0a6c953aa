using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>Which words were selected: Table 9, and the maps of selection frequency.</summary>
internal static class SelectionSections
{
    private const int MappedWords = 40;

    public static Section Table9(StudyAnalysis study)
    {
        var title = AccuracySections.Title(study, 9, "the words of the stable bases");
        if (BasisUnion.Of(study.Summary) is not { } union)
        {
            return new Section(title, []);
        }

        var everyone = study.Participants.Count;
        var groups = union.Words
            .GroupBy(word => word.Shared ? $"All {everyone}" : Users(study, word.Participants))
            .OrderByDescending(group => group.First().Participants.Count)
            .Select(group => new Cell[]
            {
                group.Key,
                new(string.Join(", ", group.Select(word => word.Word))) { Strong = group.First().Shared },
            });
        var table = new ReportTable(
            "table9",
            $"The {Format.Count(union.Words.Count, "word")} in {union.Method}'s stable bases, of which all {everyone} " +
            $"participants share {union.Words.Count(word => word.Shared)}.",
            ["Participants", "Words"],
            [.. groups]);
        return new Section(title, [table, .. Beside(study, [.. union.Words.Select(word => word.Word)])]);
    }

    public static Section Frequencies(StudyAnalysis study)
    {
        var figures = new List<Block>();
        var tables = new List<Block>();
        var rows = study.Rows.Own.Where(row => row.Selects).ToList();
        var namesFeatures = ProtocolTables.Of(study.Run).NamesFeatures;
        var names = FileNames.Of([.. rows.Select(row => namesFeatures ? $"{row.Features}-{row.Method}" : row.Method)]);
        foreach (var (row, name) in rows.Zip(names))
        {
            var all = new WordFrequencies(row.Series).Ranked;
            var words = all.Take(MappedWords).ToList();
            if (words.Count == 0)
            {
                continue;
            }

            var shares = row.Series.Select(series => new WordFrequencies(series)).ToList();
            var planted = study.Summary.PlantedWords;
            var map = new HeatMap(
                new MapAxis("Word", [.. words.Select(word => planted.Contains(word) ? word + " *" : word)]),
                new MapAxis("Participant", study.Names.Labels),
                (word, person) => shares[person][words[word]],
                ColourScale.Shares($"Share of folds, {Svg.Label(study.Label(row))}"));
            var caption = $"How often {study.Label(row)} selected each word" + (words.Count == all.Count
                ? "."
                : $", for the {words.Count} most frequent of the {Format.Count(all.Count)} that it ever selected.");
            var key = planted.Count > 0 ? " A star marks a planted word." : "";
            figures.Add(new Figure($"frequency-{name}", caption + key, map.Draw()));
            var lines = words.Select(word => ParticipantColumns.WithMean(word, shares.Select(share => share[word])));
            var table = ParticipantColumns.Table(study, $"frequency-{name}", caption, "Word", lines, "Mean");
            tables.Add(table with { Folded = true, Title = $"selection frequency of {study.Label(row)}" });
        }

        return new Section("Selection frequency", [.. figures, .. tables]);
    }

    private static string Users(StudyAnalysis study, IReadOnlyList<string> users) => 2 * users.Count > study.Participants.Count
        ? "All but " + Format.List(study.Participants.Except(users))
        : Format.List(users);

    private static IEnumerable<Block> Beside(StudyAnalysis study, IReadOnlyList<string> words)
    {
        if (study.Summary.IsMitchell)
        {
            var both = PaperResults.Table9.Intersect(words).ToList();
            yield return $"The paper's Table 9 has {PaperResults.Table9.Length} words: " +
                $"{string.Join(", ", PaperResults.Table9)}. " +
                (both.Count == 0 ? "This run has none of them." : $"This run has {both.Count} of them: {Format.List(both)}.");
        }

        if (study.Summary.PlantedWords is { Count: > 0 } planted)
        {
            var missed = planted.Except(words).ToList();
            yield return $"These bases have {planted.Count - missed.Count} of the {planted.Count} planted words" +
                (missed.Count == 0 ? "." : $". They lack {Format.List(missed)}.");
        }
    }
}

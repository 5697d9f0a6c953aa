using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The known ways in which a run on Mitchell's data is not the paper's experiment.</summary>
internal static class PaperDifferences
{
    public static Section Section(StudyAnalysis study)
    {
        const string Title = "Why these figures differ from the paper's";
        var rows = study.Rows.All.Where(row => PaperResults.Beside(row, study.Summary) is not null).ToList();
        if (!study.CitesPaper || rows.Count == 0)
        {
            return new Section(Title, []);
        }

        var sameFeatures = rows.FindAll(row => row is { Method: SeriesKey.Handcraft, Features: PaperResults.HandcraftedTable });
        var unexplained = $"How much each cause adds is not known. The largest difference is {Largest(study, rows)}." +
            (sameFeatures.Count == 0
                ? ""
                : $" In the Handcraft row, where other counts cannot be the cause, it is {Largest(study, sameFeatures)}.");
        return new Section(Title, [new Bullets([.. Causes(study)]), unexplained]);
    }

    private static IEnumerable<string> Causes(StudyAnalysis study)
    {
        var summary = study.Summary;
        var table = summary.Features[0];
        yield return "Other counts. The paper took 5,000 candidates from Google's licensed Web 1T corpus. " +
            $"This run has {Format.Count(table.Candidates)} from {table.Name}.";

        if (PaperResults.HasChosenVoxels(summary))
        {
            yield return "Voxels chosen beforehand. This copy of the images keeps the voxels that were most stable over all " +
                "stimuli, test stimuli included. That may lift accuracies, by an unknown amount.";
        }

        if (summary.RecipeOf(table) is var recipe && recipe != RecipeNote.Of(Recipe.Paper))
        {
            yield return $"Another recipe. The {recipe.Name} recipe scales features otherwise; the methods paragraph says how.";
        }

        (string What, int Ours, int Paper)[] sizes =
        [
            ("participants", summary.Participants.Count, PaperResults.Participants.Length),
            ("stimuli", summary.Stimuli.Count, PaperResults.Stimuli),
            ("basis words", summary.BasisSize, PaperResults.BasisSize),
            ("voxels per fold", summary.Participants[0].VoxelsPerFold, PaperResults.Voxels),
        ];
        var changed = sizes.Where(size => size.Ours != size.Paper)
            .Select(size => $"{size.What} ({Format.Count(size.Ours)}, not {size.Paper})");
        if (Format.List(changed) is { Length: > 0 } list)
        {
            yield return $"Other numbers of {list}. The paper's means here are over this run's participants.";
        }

        yield return "Open choices. The paper does not say how it scaled the rows of counts, at which lambda it stopped, or " +
            "exactly how it fitted a fixed basis. The methods paragraph gives this run's choices.";
    }

    private static string Largest(StudyAnalysis study, IEnumerable<ScoreRow> rows)
    {
        var largest = rows
            .SelectMany(row => row.Values.Zip(PaperResults.Beside(row, study.Summary)!, study.Participants))
            .MaxBy(cell => Math.Abs(cell.First - cell.Second));
        return $"{Format.Signed(largest.First - largest.Second)}, for {largest.Third}";
    }
}

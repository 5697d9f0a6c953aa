using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The known ways in which a run on Mitchell's data is not the paper's experiment.</summary>
internal static class PaperDifferences
{
    public static Section Section(StudyAnalysis study) => new(
        "Why these figures differ from the paper's",
        study.Rows.All.Any(row => PaperResults.Beside(row, study.Summary) is not null) ? [new Bullets([.. Causes(study)])] : [])
    {
        Printed = true,
    };

    private static IEnumerable<string> Causes(StudyAnalysis study)
    {
        var summary = study.Summary;
        var table = summary.Features[0];
        yield return "Other counts. The paper took 5,000 candidates from Google's licensed Web 1T corpus. " +
            $"This run has {Format.Count(table.Candidates)} from {table.Name}" +
            (table.Name == "open-5000" ? ", which stands in for it with a far smaller corpus and other words." : ".");

        if (summary.Participants.Any(participant => participant.Presentations == 0))
        {
            yield return "Voxels chosen beforehand. This copy of the images keeps the voxels that were most stable over all stimuli, " +
                "test stimuli included. That may lift accuracies, by an unknown amount.";
        }

        if (summary.Recipe == Caveats.HellingerRecipe)
        {
            yield return "Another recipe. The hellinger recipe takes square roots of counts and does not scale columns.";
        }

        (string What, int Ours, int Paper)[] sizes =
        [
            ("participants", summary.Participants.Count, PaperResults.Participants.Length),
            ("stimuli", summary.Stimuli.Count, PaperResults.Stimuli),
            ("basis words", summary.BasisSize, PaperResults.BasisSize),
            ("voxels per fold", summary.Participants[0].VoxelsPerFold, PaperResults.Voxels),
        ];
        var changed = sizes.Where(size => size.Ours != size.Paper).Select(size => $"{size.What} ({Format.Count(size.Ours)}, not {size.Paper})");
        if (Format.List(changed) is { Length: > 0 } list)
        {
            yield return $"Other numbers of {list}. The paper's means here are over this run's participants.";
        }

        yield return "Open choices. The paper does not say how it scaled counts, at which lambda it stopped or how it set the ridge " +
            "penalty. The methods paragraph gives this run's choices.";
    }
}

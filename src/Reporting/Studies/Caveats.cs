using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies;

/// <summary>What a reader must know before quoting a run's figures.</summary>
internal static class Caveats
{
    /// <summary>The built-in counts that replace the paper's.</summary>
    private const string StandInCounts = "open-5000";

    private const string ReducedMitchell = "mitchell-500";

    private const string LooksPredictBetter =
        "Looks alone predict these voxels better than the words do. Most of them are occipital, and eleven measures of the " +
        "drawings (pictures-11) outscore every basis of words. --confounds pictures-11 shows what words explain beyond looks.";

    public const string NoIntervals = "This run has no intervals. To get them, run it again with --intervals.";

    /// <summary>What the bars of a chart are, with a space before it. Empty without intervals.</summary>
    public static string Bars(StudyAnalysis study) =>
        study.HasIntervals ? " Bars are 95% intervals from fitting again in halves of the stimuli." : "";

    /// <summary>What an accuracy is to be held against, as a clause.</summary>
    public static string Chance(StudyAnalysis study) =>
        study.Summary.RunBlocks is null ? "chance is 0.5" : "guessing gives 0.5, but runs alone can give more";

    /// <summary>What every saved table and figure of the run carries.</summary>
    public static string? Stamp(StudySummary summary) =>
        string.Join(' ', OfRecipes(summary).Prepend(summary.IsSimulated ? "Simulated data." : "")).Trim() is [_, ..] stamp
            ? stamp
            : null;

    /// <summary>The notice that comes before everything else, if the design calls for it.</summary>
    public static IEnumerable<Notice> OfDesign(StudyAnalysis study)
    {
        if (study.Summary.RunBlocks?.CountBy(block => block).Select(block => block.Value).ToList() is { } sizes)
        {
            var test = study.PermutationCount > 0
                ? "Judge them by the p-values, which permute labels only within runs and so stay valid."
                : "Add --permutations 99 for p-values, which permute labels only within runs and so stay valid.";
            var alone = sizes.Count(size => size == 1) is > 0 and var single
                ? $" {Format.Count(single, "stimulus shares", "stimuli share")} its runs with no other and cannot be permuted, " +
                  "which weakens that test."
                : "";
            yield return new Notice(
                $"The stimuli are nested in runs: they fall into {Format.Count(sizes.Count, "set")} that were shown in " +
                "different runs. A held-out stimulus's run can then give it away, so accuracies can lie far above 0.5 with " +
                $"nothing to find, or below it once runs are normalised. {test}{alone}");
        }
    }

    /// <summary>The notices at the top of a page about the given series.</summary>
    public static IEnumerable<Notice> Notices(StudyAnalysis study, IReadOnlyList<Series> series)
    {
        if (study.Summary.Name == ReducedMitchell)
        {
            yield return new Notice(LooksPredictBetter);
        }

        if (study.Summary.Confounds is { } confounds)
        {
            yield return new Notice(
                $"Every figure and map here is about what is left once {confounds.Name} is removed from features and images. " +
                "That also removes any meaning that goes with those confounds, so it is a harsh test. R² is a share of the " +
                "variance that is left, and does not compare with that of a run without them.");
        }

        if (study.Summary.IsSimulated)
        {
            yield return new Notice(
                $"The data is simulated: these figures say nothing about real brains. {Recovery(study, series)}".Trim());
        }

        if (!study.Summary.IsSimulated && study.Run.Manifest.Sources.Any(source => source.Name == StandInCounts))
        {
            var original = study.CitesPaper ? "the paper's Web 1T counts" : "the Web 1T counts of Liu, Wang and Zhao (2015)";
            yield return new Notice($"{StandInCounts} stands in for {original}, with a far smaller corpus and other words.");
        }

        if (study.Rows.Stable.FirstOrDefault(row => row.Protocol == SeriesKind.StableBasis) is { } stable)
        {
            yield return new Notice(StableBasisChance(study, stable));
        }

        foreach (var caveat in OfRecipes(study.Summary))
        {
            yield return new Notice(caveat);
        }

        foreach (var notice in study.Pages.Notices())
        {
            yield return notice;
        }

        if (Series.Selecting(series).Sum(one => one.Fits.Count(fold => !fold.Certified)) is > 0 and var uncertified)
        {
            yield return new Notice(
                $"Not certified: {Format.Count(uncertified, "fit")} ended with a relative duality gap above " +
                $"{Format.Scientific(FoldResult.GapBound)}. Such folds are counted in the accuracies; folds.csv has the gap " +
                "of each.");
        }
        else if (study.Run.Manifest.Failure is { } failure)
        {
            yield return new Notice($"The run counts as failed. {failure}");
        }
    }

    /// <summary>Where the 5% level in the charts comes from, or why there is none.</summary>
    public static string Level(StudyAnalysis study)
    {
        var measured = study.PermutationCount switch
        {
            0 => "This run had no permutations, so it measured no significance level.",
            < PermutationTest.FewestForLevel and var count =>
                $"A 5% level takes at least {PermutationTest.FewestForLevel} permutations, and this run had {count}.",
            var count =>
                $"The 5% level is the accuracy to exceed, measured with {Format.Count(count)} permutations of the labels.",
        };
        return study.PaperLevel is { } level
            ? $"The 5% level of {Format.Number(level, "0.00")} is the paper's, for the protocol of its Table 7. {measured}"
            : measured;
    }

    private static IEnumerable<string> OfRecipes(StudySummary summary) =>
        summary.Features.Select(table => summary.RecipeOf(table).Caveat).OfType<string>().Distinct();

    private static string StableBasisChance(StudyAnalysis study, ScoreRow stable) =>
        $"{(study.CitesPaper ? "Table 8's" : "The")} stable basis has seen the test stimuli, so its chance level can lie well " +
        "above 0.5. " +
        (study.MeanUnderPermutation(stable) is { } mean
            ? $"With the labels permuted, so that there was nothing to find, {stable.Method}'s stable basis averaged " +
                $"{Format.Number(mean)} over all participants."
            : "Add --permutations N to measure it.");

    private static string Recovery(StudyAnalysis study, IReadOnlyList<Series> series)
    {
        var planted = study.Summary.PlantedWords;
        var keys = series.Select(one => one.Key).ToHashSet();
        var recovered = study.Rows.Own.Where(row => row.Selects).Select((row, place) =>
        {
            var frequencies = new WordFrequencies(row.Series.Where(one => keys.Contains(one.Key)));
            var found = frequencies.Ranked.Take(study.Summary.BasisSize).Intersect(planted).Count();
            return $"{study.Label(row)} recovered {found}" + (place == 0 ? $" of the {planted.Count} planted words" : "");
        }).ToList();
        return planted.Count == 0 || recovered.Count == 0
            ? ""
            : $"{Format.List(recovered)}, counting the {Format.Count(study.Summary.BasisSize, "word")} selected most often.";
    }
}

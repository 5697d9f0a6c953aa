using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies;

/// <summary>What a reader must know before quoting a run's figures.</summary>
internal static class Caveats
{
    public const string HellingerRecipe = "hellinger";

    /// <summary>The built-in counts that replace the paper's.</summary>
    private const string StandInCounts = "open-5000";

    public const string Intervals =
        "Intervals are approximate 95% intervals from resampling stimuli; they leave out the variation of fitting again.";

    private const string Hellinger =
        "The hellinger recipe was the best of eight tried on 90 folds of mitchell-500, so its accuracy there leans high.";

    /// <summary>What every saved table and figure of the run carries.</summary>
    public static string? Stamp(StudySummary summary)
    {
        var simulated = summary.IsSimulated ? "Simulated data." : null;
        return summary.Recipe == HellingerRecipe ? $"{simulated} {Hellinger}".TrimStart() : simulated;
    }

    /// <summary>The notices at the top of a page about the given series.</summary>
    public static IEnumerable<Notice> Notices(StudyAnalysis study, IReadOnlyList<Series> series)
    {
        if (study.Summary.IsSimulated)
        {
            yield return new Notice(
                $"The data is simulated: these figures say nothing about real brains. {Recovery(study, series)}".Trim());
        }

        if (!study.Summary.IsSimulated && study.Run.Manifest.Sources.Any(source => source.Name == StandInCounts))
        {
            yield return new Notice(
                $"{StandInCounts} stands in for the paper's Web 1T counts, with a far smaller corpus and other words.");
        }

        if (study.Rows.Stable.FirstOrDefault(row => row.Protocol == Protocol.Stability) is { } stable)
        {
            yield return new Notice(StableBasisChance(study, stable));
        }

        if (study.Summary.Recipe == HellingerRecipe)
        {
            yield return new Notice(Hellinger);
        }

        if (series.Sum(one => one.Folds.Count(fold => !fold.Certified)) is > 0 and var uncertified)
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

    private static string StableBasisChance(StudyAnalysis study, ScoreRow stable) =>
        "Table 8's stable basis has seen the test stimuli, so its chance level can lie well above 0.5. " +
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

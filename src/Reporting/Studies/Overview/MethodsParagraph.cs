using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>A paragraph to paste into a paper, made from what the run did.</summary>
internal static class MethodsParagraph
{
    public static string Of(StudyAnalysis study) => string.Join(' ', Data(study).Concat(Models(study)).Concat(Statistics(study)));

    private static IEnumerable<string> Data(StudyAnalysis study)
    {
        var summary = study.Summary;
        var people = summary.Participants;
        yield return $"We analysed {summary.Name} " +
            $"({Format.Count(people.Count, summary.IsSimulated ? "simulated participant" : "participant")}, " +
            $"{summary.Stimuli.Count} stimuli) with NeuroBasis {study.Run.Manifest.ProductVersion}, in all " +
            $"{Format.Count(study.FoldCount)} leave-two-out folds.";
        yield return people.Any(person => person.Presentations > 0)
            ? "Presentations were averaged, and the mean image of all stimuli was subtracted."
            : "The mean image of all stimuli was subtracted.";
        var chosen = PaperResults.HasChosenVoxels(summary) ? ", which had been chosen beforehand on all stimuli" : "";
        foreach (var group in people.GroupBy(person => person.VoxelsPerFold < person.Voxels))
        {
            var who = group.Count() == people.Count
                ? "Each fold"
                : $"For {Format.List(group.Select(person => person.Name), 8)}, each fold";
            var voxels = Range(group.Select(person => person.Voxels));
            yield return group.Key
                ? $"{who} kept the {Range(group.Select(person => person.VoxelsPerFold))} of {voxels} voxels with the highest " +
                  "mean correlation between presentations of its training stimuli."
                : $"{who} used all {voxels} voxels supplied{chosen}.";
        }

        var tables = summary.Features.Select(table => $"{table.Name} ({Format.Count(table.Columns, "column")} of {table.Kind}" +
            (table.Candidates < table.Columns ? $", {Format.Count(table.Candidates)} of them candidates)" : ")"));
        yield return $"Features came from {Format.List(tables)}.";
        if (summary.Features.Any(table => table.Kind == "counts"))
        {
            yield return summary.Recipe == Caveats.HellingerRecipe
                ? "Counts were replaced by their square roots, and each row was scaled to unit length (the hellinger recipe, " +
                  "which was chosen on 90 folds of mitchell-500 and leans high on that data)."
                : "Each row of counts was scaled to unit length.";
        }
    }

    private static IEnumerable<string> Models(StudyAnalysis study)
    {
        var words = Format.Count(study.Summary.BasisSize, "word");
        var methods = study.Rows.Own.Where(row => row.Selects).Select(row => row.Method).Distinct()
            .Select(method => $"{(method == Method.Cmr ? "calibrated" : "ordinary")} multivariate regression ({method})")
            .ToList();
        if (methods.Count > 0)
        {
            var scaling = study.Summary.Recipe == Caveats.HellingerRecipe ? "centred" : "standardised";
            yield return $"In each fold, columns were {scaling} on the training stimuli. Up to {words} were then selected by " +
                $"{Format.List(methods)} with the L1,2 penalty (Liu, Wang and Zhao, 2015): lambda was lowered until just " +
                "before a further word entered, and the penalised coefficients there gave the predictions.";
        }

        if (study.Rows.HeldOut.Count > 0)
        {
            yield return "For each participant and method, the voxels of the three most accurate other participants were " +
                $"joined and selected on in every fold. The {words} chosen most often formed the stable basis, and each " +
                "fold's own words its held-out basis.";
        }

        if (study.Rows.All.Any(row => !row.Selects))
        {
            yield return "A fixed basis, or a table used whole, was fitted by ridge regression on standardised columns, with " +
                "the penalty (10^-2 to 10^4 in half decades) of least leave-one-out error on the training stimuli.";
        }

        yield return "A fold was correct when the two cosines between matching observed and predicted images summed to more " +
            "than the two between swapped ones (Mitchell et al., 2008).";
    }

    private static IEnumerable<string> Statistics(StudyAnalysis study)
    {
        yield return $"Approximate 95% intervals are percentiles of {Format.Count(StimulusBootstrap.Resamples)} resamples of " +
            $"the stimuli (seed {study.Summary.Seed}), without fitting again.";
        if (study.PermutationCount > 0)
        {
            yield return "For p-values, the protocol was repeated under " +
                $"{Format.Count(study.PermutationCount, "permutation")} of the stimulus labels.";
        }

        if (study.Participants.Count > 1 && study.Rows.Own.Count > 1)
        {
            yield return "Differences were tested across participants by an exact two-sided sign-flip test" +
                (study.IsComparison ? ", with Holm's correction over all pairs." : ".");
        }
    }

    private static string Range(IEnumerable<int> counts) =>
        counts.Min() == counts.Max()
            ? Format.Count(counts.Min())
            : $"{Format.Count(counts.Min())} to {Format.Count(counts.Max())}";
}

using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Reporting.Studies.Maps;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>A paragraph to paste into a paper. Each part of the study gives its own sentence.</summary>
internal static class MethodsParagraph
{
    public static string Of(StudyAnalysis study) =>
        string.Join(' ', Data(study).Concat(Models(study)).Concat(Statistics(study)).Distinct());

    private static IEnumerable<string> Data(StudyAnalysis study)
    {
        var summary = study.Summary;
        var people = summary.Participants;
        yield return $"We analysed {study.Name ?? "fMRI images"} " +
            $"({Format.Count(people.Count, summary.IsSimulated ? "simulated participant" : "participant")}, " +
            $"{summary.Stimuli.Count} stimuli) with NeuroBasis {study.Run.Manifest.ProductVersion}.";
        if (summary.Normalization is RunNormalization.Center or RunNormalization.ZScore)
        {
            var change = summary.Normalization == RunNormalization.ZScore ? "z-scored" : "centred";
            yield return $"Each voxel was {change} within each run.";
        }

        yield return people.Any(person => person.Presentations > 0)
            ? "Presentations were averaged, and the mean image of all stimuli was subtracted."
            : "The mean image of all stimuli was subtracted.";
        yield return summary.Folds.Sentence;
        yield return $"That made {Format.Count(summary.Folds.Count, "fold")} with " +
            $"{Format.Count(summary.Folds.Pairs, "scored pair")}.";
        var chosen = PaperResults.HasChosenVoxels(summary) ? ", which had been chosen beforehand on all stimuli" : "";
        foreach (var group in people.GroupBy(person => person.VoxelsPerFold < person.Voxels))
        {
            var who = group.Count() == people.Count
                ? "Each fold"
                : $"For {Format.List(group.Select(person => person.Name), 8)}, each fold";
            var voxels = Format.Range(group.Select(person => person.Voxels));
            yield return group.Key
                ? $"{who} kept the {Format.Range(group.Select(person => person.VoxelsPerFold))} of {voxels} voxels with the " +
                  "highest mean correlation between presentations of its training stimuli."
                : $"{who} used all {voxels} voxels supplied{chosen}.";
        }

        var tables = summary.Features.Select(table => $"{table.Name} ({Format.Count(table.Columns, "column")} of " +
            (table.IsSimilarity ? "cosines between the word vectors of a stimulus and of a candidate word" : table.Kind) +
            (table.Candidates < table.Columns ? $", {Format.Count(table.Candidates)} of them candidates)" : ")"));
        yield return $"Features came from {Format.List(tables)}.";
        foreach (var table in summary.Features.Where(table => table.Kind == "counts"))
        {
            yield return summary.RecipeOf(table).Sentence;
        }

        if (summary.Confounds is { } confounds)
        {
            yield return "In each fold, features and images were regressed on the " +
                $"{Format.Count(confounds.Columns.Count, "confound")} of {confounds.Name} and an intercept, by least squares " +
                "on the training stimuli. Training and held-out stimuli were both replaced by their residuals from that fit.";
        }
    }

    private static IEnumerable<string> Models(StudyAnalysis study)
    {
        var summary = study.Summary;
        var selecting = Series.Selecting(study.Run.Series).Select(one => one.Key).ToList();
        var scalings = summary.Features.Where(table => selecting.Exists(key => key.Features == table.Name))
            .GroupBy(table => summary.RecipeOf(table).StandardizesColumns ? "standardised" : "centred").ToList();
        foreach (var tables in scalings)
        {
            var which = scalings.Count == 1 ? "columns" : $"the columns of {Format.List(tables.Select(table => table.Name))}";
            yield return $"In each fold, {which} were {tables.Key} on the training stimuli. Up to " +
                $"{Format.Count(summary.BasisSize, "word")} were then selected, by lowering the penalty's weight until just " +
                "before a further word entered.";
        }

        if (selecting.Count > 0 && scalings.Count == 0)
        {
            yield return $"In each fold, up to {Format.Count(summary.BasisSize, "word")} were selected among all tables, by " +
                "lowering the penalty's weight until just before a further word entered.";
        }

        foreach (var method in Method.All.Where(method => selecting.Exists(key => key.Method == method.Name)))
        {
            yield return method.Sentence;
        }

        foreach (var sentence in study.Run.Protocol.Sentences(study.Rows.All.Select(row => row.Protocol).ToHashSet()))
        {
            yield return sentence;
        }

        if (study.Rows.All.Any(row => row.Protocol != SeriesKind.Selection))
        {
            yield return Method.Ridge.Sentence;
        }

        foreach (var score in study.EveryRow.Select(row => row.Score).Distinct())
        {
            yield return score.Sentence;
        }

        if (study.OthersImages().Count > 0)
        {
            yield return OthersImages.Sentence;
        }
    }

    private static IEnumerable<string> Statistics(StudyAnalysis study)
    {
        if (study.HasIntervals)
        {
            yield return Halves.Sentence;
        }

        if (study.PermutationCount > 0)
        {
            yield return "For p-values, the protocol was repeated under " +
                $"{Format.Count(study.PermutationCount, "permutation")} of the stimulus labels" +
                (study.Summary.RunBlocks is null ? "." : ", each among the stimuli that were shown in the same runs.");
        }

        if (study.Participants.Count > 1 && study.Rows.All.Count() > 1)
        {
            yield return "Differences in accuracy were tested across participants by an exact two-sided sign-flip test.";
            if (study.Pages.Correction is { } correction)
            {
                yield return correction;
            }
        }

        if (study.Rows.Controls.Count > 0 && study.Run.ByStimulus.Count > 0)
        {
            yield return StimulusTest.Sentence(study.Summary.Folds.UnitName);
        }

        if (study.Run.Axes.Count > 0)
        {
            yield return AxisFinder.Sentence;
        }

        if (study.Details.Any(detail => detail.PValues is not null))
        {
            yield return SignificantVoxels.Sentence;
        }

        yield return $"The seed was {study.Summary.Seed}.";
    }
}

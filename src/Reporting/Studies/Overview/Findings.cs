using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The two or three sentences that open an overview.</summary>
internal static class Findings
{
    private const int ListedWords = 10;

    public static string OfEvaluation(StudyAnalysis study)
    {
        var scores = study.Rows.Own.Select(row =>
            $"{Format.WithInterval(study.MeanOf(row))} with {Glossary.Introduce(row.Method)}");
        var printed = study.Rows.Own.Select(row => PaperResults.Beside(row, study.Summary) is { } paper
            ? $"{Format.Number(paper.Average())} for {row.Method}"
            : null).OfType<string>().ToList();
        string?[] sentences =
        [
            $"{Scope(study)}, predicted images told two held-out stimuli apart with an accuracy of {Format.List(scores)}, " +
            $"where {Caveats.Chance(study)}.",
            study.MeanTest(study.Leading) is { } test
                ? $"Against permuted labels, {study.Leading.Method} has p = {Format.PValue(test.PValue)}."
                : null,
            printed.Count > 0 ? $"The paper has {Format.List(printed)}." : null,
            study.Rows.Own is [var first, var second, ..] ? Lead(study, new PairedDifference(first, second)) : Spread(study),
            study.Rows.HeldOut is [var heldOut, ..] ? Borrowed(study, heldOut) : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string OfComparison(StudyAnalysis study, Comparison comparison)
    {
        var best = comparison.Ranking.Where(entry => entry.Rank == 1).Select(entry => entry.Row).ToList();
        var opening = $"{Scope(study)}, {Format.List(best.Select(study.Label))} ranked first of " +
            $"{Format.Count(comparison.Ranking.Count, "entry", "entries")} at telling two held-out stimuli apart, with an " +
            $"accuracy of {Format.WithInterval(study.MeanOf(best[0]))} where {Caveats.Chance(study)}.";
        if (comparison.Pairs.FirstOrDefault(pair => pair.Difference.Mean > 0) is not { Difference: var lead } test)
        {
            return opening;
        }

        var margin = $"{(best.Count == 1 ? "It" : "The first of them")} was {Format.Number(lead.Mean)} ahead of the next, " +
            study.Label(lead.Second);
        if (study.Participants.Count == 1)
        {
            return $"{opening} {margin}; one participant allows no test of that.";
        }

        var verdict = comparison.SmallestHolmPValue > 0.05
            ? "With so few participants, that test cannot reach the 5% level for any pair of entries."
            : $"After that correction, {comparison.Pairs.Count(pair => pair.HolmPValue <= 0.05)} of " +
              $"{Format.Count(comparison.Pairs.Count, "pair")} of entries differed at the 5% level.";
        return $"{opening} {margin}, and better for {lead.Wins} of {study.Participants.Count} participants (exact sign-flip " +
            $"test, Holm-corrected p = {Format.PValue(test.HolmPValue)}). {verdict}";
    }

    /// <summary>The words that the leading model selected most often. Empty if it uses its table whole.</summary>
    public static Block[] Words(StudyAnalysis study)
    {
        var words = study.Leading.Selects ? new WordFrequencies(study.Leading.Series).Ranked.Take(ListedWords).ToList() : [];
        if (words.Count == 0)
        {
            return [];
        }

        var names = new StimulusNames(study.Summary.Stimuli);
        var listed = string.Join(", ", words.Select(names.Marked));
        return [$"{study.Label(study.Leading)} selected most often: {listed}{names.Key(words)}."];
    }

    /// <summary>What puts the main accuracy in scale: other scores, the categories and the reference. It may be empty.</summary>
    public static Block[] Scale(StudyAnalysis study)
    {
        var reference = study.OthersImages() is [_, ..] tallies
            ? "For reference, the other participants' images of the same stimuli, taken as the features, reach " +
              $"{Format.Number(tallies.Average(tally => tally.Accuracy))} overall."
            : null;
        var uncharted = study.Run.StimulusScores
            .Where(score => score != Score.VarianceExplained)
            .Select(score => study.Rows.Under(score, study.Leading) is { } row
                ? $"{Format.Capitalised(score.Label)} is {Format.WithInterval(study.MeanOf(row))}. {score.Meaning}"
                : null);
        var sentences = uncharted.Append(CategorySection.Finding(study)).Append(reference).OfType<string>().ToList();
        return sentences.Count > 0 ? [string.Join(' ', sentences)] : [];
    }

    private static string Scope(StudyAnalysis study)
    {
        var kind = study.Summary.IsSimulated ? "simulated participant" : "participant";
        return study.Participants is [var only]
            ? $"For the {kind} {only}"
            : $"Averaged over {Format.Count(study.Participants.Count, kind)}";
    }

    private static string Lead(StudyAnalysis study, PairedDifference pair)
    {
        var first = pair.First.Method;
        var second = pair.Second.Method;
        var power = SignFlip.SmallestPValue(study.Participants.Count) > 0.05 ? ", which cannot reach 0.05 with so few" : "";
        var difference = Format.WithInterval(study.Difference(pair), Format.SignedThreeDecimals);
        return study.Participants.Count == 1
            ? $"{first} less {second} is {difference}."
            : $"{first} was ahead of {second} for {Format.Count(pair.Wins, "participant")} and behind for {pair.Losses}: a " +
              $"mean difference of {difference}, with an exact sign-flip p of {Format.PValue(pair.PValue())}{power}.";
    }

    private static string? Spread(StudyAnalysis study) => study.Rows.Own[0].Values.ToList() is [_, _, ..] accuracies
        ? $"Participants range from {Format.Number(accuracies.Min())} to {Format.Number(accuracies.Max())}."
        : null;

    private static string Borrowed(StudyAnalysis study, ScoreRow heldOut) =>
        $"With the basis that {heldOut.Method} chose on other participants, accuracy was " +
        $"{Format.Number(study.Row(SeriesKind.StableBasis, heldOut.Method)!.Mean)} " +
        (study.CitesPaper ? "under the published protocol" : "for the stable basis") +
        $" and {Format.Number(heldOut.Mean)} with the test stimuli kept out of the selection" +
        (study.Row(SeriesKind.Fixed, SeriesKey.Handcraft) is { } handcraft
            ? $", against {Format.Number(handcraft.Mean)} for the handcrafted basis."
            : ".");
}

using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Participants;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>Accuracy on pairs from one category, which a model that only knows the categories cannot tell apart.</summary>
internal static class CategorySection
{
    private const string Title = "Within and between categories";

    /// <summary>With fewer different pairs, an accuracy can be off by 0.14 or more even if the pairs were independent.</summary>
    private const int FewestPairs = 50;

    public static Section Of(StudyAnalysis study)
    {
        if (Split(study, study.Leading) is not { } leading)
        {
            return new Section(Title, []);
        }

        var lines = study.Ranked.Select(row => (Label: study.Label(row), Counts: Split(study, row)!.Value))
            .SelectMany(row => new[]
            {
                ParticipantColumns.WithMean(
                    $"{row.Label}, within", row.Counts.Within.Select(count => count.Accuracy), strong: true),
                ParticipantColumns.WithMean($"{row.Label}, between", row.Counts.Between.Select(count => count.Accuracy)),
            });
        var caption = $"Accuracy on the {Format.Count(leading.Within[0].Scored, "pair")} whose two stimuli share a category, " +
            $"and on the {Format.Count(leading.Between[0].Scored)} whose stimuli do not.";
        var table = ParticipantColumns.Table(study, "within-between", caption, "Pairs", lines, "Mean");
        return new Section(Title, [Meaning(study, leading.Within), table]);
    }

    /// <summary>A sentence for the page's opening. Null without pairs of both kinds.</summary>
    public static string? Finding(StudyAnalysis study) => Split(study, study.Leading) is var (within, between)
        ? $"With {study.Model(study.Leading)}, accuracy was {Format.Number(Mean(between))} between categories and " +
          $"{Format.Number(Mean(within))} within one" +
          (WithinPairs(study).Count is < FewestPairs and var few ? $", on only {Format.Count(few, "such pair")}."
              : Mean(within) <= 0.5 && study.Summary.RunBlocks is null ? ", which is no better than chance."
              : ".")
        : null;

    private static double Mean(List<PairCount> counts) => counts.Average(count => count.Accuracy);

    private static List<Pair> WithinPairs(StudyAnalysis study) =>
    [
        .. study.Leading.Series[0].Pairs.Select(result => result.Pair)
            .Where(pair => study.Summary.Categories![pair.A] == study.Summary.Categories[pair.B]).Distinct(),
    ];

    /// <summary>The counts per participant.</summary>
    private static (List<PairCount> Within, List<PairCount> Between)? Split(StudyAnalysis study, ScoreRow row)
    {
        if (study.Summary.Categories is not { } categories)
        {
            return null;
        }

        var counts = row.Series.Select(series => PairCount.WithinAndBetween(series, categories)).ToList();
        return counts[0] is { Within.Scored: > 0, Between.Scored: > 0 }
            ? (counts.ConvertAll(count => count.Within), counts.ConvertAll(count => count.Between))
            : null;
    }

    private static string Meaning(StudyAnalysis study, List<PairCount> within)
    {
        var stimuli = study.Summary.Stimuli;
        var pairs = WithinPairs(study);
        var members = $"the members of one category, such as {stimuli[pairs[0].A]} and {stimuli[pairs[0].B]}";
        var score = $"Within a category, accuracy with {study.Model(study.Leading)} is {Format.Number(Mean(within))}";
        if (study.Summary.RunBlocks is not null)
        {
            return $"{score}. Since stimuli are nested in runs, that cannot be judged against 0.5.";
        }

        if (pairs.Count < FewestPairs)
        {
            return $"{score}. That rests on {Format.Count(pairs.Count, "pair")}, too few to say whether the model tells apart " +
                $"{members}.{(study.Summary.LeavesTwoOut ? "" : " Other folds, such as more --repeats, would score more.")}";
        }

        if (Mean(within) <= 0.5)
        {
            return $"{score}, which is no better than chance. Whatever the model gets right comes from telling categories " +
                $"apart: it does not tell apart {members}.";
        }

        if (SignFlip.SmallestPValue(within.Count) > 0.05)
        {
            return $"{score}. The farther that is above 0.5, the better the model tells apart {members}. A test of it takes at " +
                "least six participants.";
        }

        var p = SignFlip.PValue([.. within.Select(count => (2 * count.Correct) - count.Scored)]);
        var test = $"(exact sign-flip test across participants, on these stimuli: p = {Format.PValue(p)})";
        return p <= 0.05
            ? $"{score}, which is above chance {test}. So the model has some hold on what sets apart {members}."
            : $"{score}, which is not clearly above chance {test}. The run does not show that the model tells apart {members}.";
    }
}

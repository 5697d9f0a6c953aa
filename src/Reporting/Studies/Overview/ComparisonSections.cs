using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

internal static class ComparisonSections
{
    /// <summary>The number of colours that can be told apart.</summary>
    private const int MostCharted = 7;

    public static Section Ranking(StudyAnalysis study, Comparison comparison)
    {
        var entries = comparison.Ranking;
        var rows = entries.Select(entry => entry.Row).ToList();
        var ridge = rows.Exists(row => !row.Selects) ? " Ridge uses a table whole." : "";
        var selection = rows.Exists(row => row.Selects)
            ? $" A selecting method keeps {Format.Count(study.Summary.BasisSize, "word")} in each fold."
            : "";
        var accuracies = ParticipantColumns.Table(
            study,
            "accuracy",
            $"{AccuracySections.Share(study)} Best entry first.{ridge}{selection}",
            "Entry",
            rows.Select(row => ParticipantColumns.WithMean(study.Label(row), row.Values)),
            "Mean");
        var ranks = ParticipantColumns.Table(
            study,
            "ranks",
            "Rank for each participant, and by mean accuracy. Equal scores share the better rank.",
            "Entry",
            entries.Select(entry => (Cell[])
            [
                study.Label(entry.Row),
                .. entry.ParticipantRanks.Append(entry.Rank).Select(rank => Cell.Count(rank) with { Strong = rank == 1 }),
            ]),
            "Overall");
        var shown = rows.Count > MostCharted ? $", for the best {MostCharted} entries" : "";
        return new Section(
            "Ranking",
            [
                accuracies,
                ranks,
                new Figure(
                    "ranking",
                    $"Mean accuracy over participants.{Caveats.Bars(study)}",
                    AccuracyCharts.Means(study, "Entry", rows)),
                new Figure(
                    "accuracy",
                    $"Accuracy per participant{shown}.{Caveats.Bars(study)} {Caveats.Level(study)}",
                    AccuracyCharts.ByParticipant(study, [.. rows.Take(MostCharted)], study.Label).Draw()),
            ]);
    }

    public static Section Pairs(StudyAnalysis study, Comparison comparison)
    {
        var pairs = comparison.Pairs;
        var people = study.Participants.Count;
        var least = comparison.SmallestHolmPValue;
        var power = $"With {Format.Count(people, "participant")} and {Format.Count(pairs.Count, "pair")}, no corrected " +
            $"p-value can be below {Format.PValue(least)}" +
            (least > 0.05 ? ", so this test cannot find a difference at the 5% level." : ".");
        var tests = new ReportTable(
            "pairs",
            $"Mean accuracy of the first entry less the second{(study.HasIntervals ? ", with its 95% interval" : "")}. Wins " +
            "and losses count participants. p is from an exact two-sided sign-flip test across participants, on these stimuli; " +
            "Holm's correction is over all pairs, and is bold at 0.05 or less.",
            ["First", "Second", "Difference", "Low", "High", "Wins", "Losses", "p", "Holm p"],
            [.. pairs.Select(pair => Line(study, pair))]).WithoutEmptyColumns("Low", "High");
        var differences = ParticipantColumns.Table(
            study,
            "differences",
            "The paired differences in accuracy, for each participant.",
            "Pair",
            pairs.Select(pair => pair.Difference).Select(pair => ParticipantColumns.WithMean(
                $"{study.Label(pair.First)} less {study.Label(pair.Second)}",
                pair.Pairs.Select(folds => (double)folds / study.PairCount),
                Format.SignedThreeDecimals)),
            "Mean");
        Block[] blocks = [tests, power, differences with { Folded = true, Title = "differences per participant" }];
        return new Section("Paired differences", pairs.Count == 0 ? [] : blocks);
    }

    public static Section Overlap(StudyAnalysis study, Comparison comparison)
    {
        var table = new ReportTable(
            "overlap",
            "Per fold is the mean number of words that both entries selected for the same participant and fold, and Jaccard " +
            "its mean share of the words that either did. The last column has the words among both entries' " +
            $"{study.Summary.BasisSize} most frequent. A table used whole chooses no basis.",
            ["First", "Second", "Per fold", "Jaccard", "Frequent in both"],
            [
                .. comparison.Overlaps.Select(overlap => new Cell[]
                {
                    study.Label(overlap.First),
                    study.Label(overlap.Second),
                    Cell.Number(overlap.SharedPerFold, "0.0"),
                    Cell.Number(overlap.Jaccard),
                    string.Join(", ", overlap.SharedWords),
                }),
            ]);
        Block block = table.Rows.Count > 0
            ? table
            : (Block)"Fewer than two entries select words, so there are no bases to compare.";
        return new Section("Overlap of the chosen bases", [block]);
    }

    private static Cell[] Line(StudyAnalysis study, TestedPair test)
    {
        var pair = test.Difference;
        var difference = study.Difference(pair);
        return
        [
            study.Label(pair.First),
            study.Label(pair.Second),
            Cell.Signed(pair.Mean),
            Cell.Signed(difference.Low),
            Cell.Signed(difference.High),
            Cell.Count(pair.Wins),
            Cell.Count(pair.Losses),
            Cell.PValue(test.PValue),
            Cell.PValue(test.HolmPValue) with { Strong = test.HolmPValue <= 0.05 },
        ];
    }
}

using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>Which pairs of stimuli a participant's model told apart, and which it confused most.</summary>
internal static class PairSection
{
    private const int ConfusedPairs = 10;

    public static Section Of(ParticipantResults person)
    {
        var margins = MeanMargins(person.Study.Leading.Series[person.Index].Pairs);
        return new Section("Pairs", [Map(person.Study, margins), Confused(person, margins)]);
    }

    /// <summary>Per pair, the mean over the folds that held it out.</summary>
    private static Dictionary<Pair, double> MeanMargins(IEnumerable<FoldResult> results) => results
        .AggregateBy(result => result.Pair, (Sum: 0.0, Count: 0), (total, result) => (total.Sum + result.Margin, total.Count + 1))
        .ToDictionary(pair => pair.Key, pair => pair.Value.Sum / pair.Value.Count);

    private static Figure Map(StudyAnalysis study, Dictionary<Pair, double> margins)
    {
        var (stimuli, categories) = (study.Summary.Stimuli, study.Summary.Categories);
        int[] order = [.. Enumerable.Range(0, stimuli.Count).OrderBy(stimulus => categories?[stimulus], StringComparer.Ordinal)];
        var axis = new MapAxis("Held-out stimulus", [.. order.Select(stimulus => stimuli[stimulus])]);
        var map = new HeatMap(axis, axis, Margin, ColourScale.Signs("Margin (above 0 is correct)", margins.Values))
        {
            Groups = categories is null ? null : [.. order.Select(stimulus => categories[stimulus])],
        };
        var caption = $"The margin of {study.Model(study.Leading)} for every scored pair" +
            $"{(categories is null ? "" : ", ordered by category")}: the cosines of the matching images less those of the " +
            "swapped ones. Blue pairs were told apart; red ones were not." +
            (study.Summary.LeavesTwoOut ? "" : " White pairs were never held out together.") +
            (stimuli.Count > HeatMap.MostCells ? " Neighbouring stimuli are averaged, and only some are named." : "");
        return new Figure("margins", caption, map.Draw());

        double Margin(int row, int column) => margins.GetValueOrDefault(
            new Pair(Math.Min(order[row], order[column]), Math.Max(order[row], order[column])), double.NaN);
    }

    private static Block Confused(ParticipantResults person, Dictionary<Pair, double> margins)
    {
        var study = person.Study;
        var (stimuli, categories, label) = (study.Summary.Stimuli, study.Summary.Categories, study.Model(study.Leading));
        var wrong = margins.Where(pair => pair.Value <= 0).ToList();
        if (wrong.Count == 0)
        {
            return new Paragraph($"{Format.Capitalised(label)} confused no pair.");
        }

        var worst = wrong.OrderBy(pair => pair.Value).Take(ConfusedPairs).Select(pair => pair.Key).ToList();
        var listed = worst.ToHashSet();
        var columns = study.Ranked
            .Select(row => MeanMargins(row.Series[person.Index].Pairs.Where(one => listed.Contains(one.Pair))))
            .ToList();
        var rows = worst.Select(pair => (Cell[])
        [
            $"{stimuli[pair.A]}, {stimuli[pair.B]}",
            .. columns.Select(column => Cell.Signed(column[pair])),
            categories is null ? "" : string.Join(", ", new[] { categories[pair.A], categories[pair.B] }.Distinct()),
        ]);
        return new ReportTable(
            "confused-pairs",
            $"The most confused pairs: the lowest margins among the {Format.Count(wrong.Count, "pair")} that {label} got wrong.",
            ["Pair", .. study.Ranked.Select(study.Label), "Categories"],
            [.. rows]).WithoutEmptyColumns();
    }
}

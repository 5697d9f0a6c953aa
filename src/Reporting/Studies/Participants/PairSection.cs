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
        return new Section("Pairs", [.. Maps(person.Study, margins), Confused(person, margins)]);
    }

    /// <summary>Per pair, the mean over the folds that held it out.</summary>
    private static Dictionary<Pair, double> MeanMargins(IEnumerable<FoldResult> results) => results
        .AggregateBy(result => result.Pair, (Sum: 0.0, Count: 0), (total, result) => (total.Sum + result.Margin, total.Count + 1))
        .ToDictionary(pair => pair.Key, pair => pair.Value.Sum / pair.Value.Count);

    /// <summary>A matrix of stimuli is drawn only if at least half of it is filled. Otherwise one of categories may be.</summary>
    private static Figure[] Maps(StudyAnalysis study, Dictionary<Pair, double> margins)
    {
        int[] heldOut = [.. margins.Keys.SelectMany(pair => new[] { pair.A, pair.B }).Distinct().Order()];
        if (IsHalfFilled(margins.Count, heldOut.Length))
        {
            return [ByStimulus(study, margins, heldOut)];
        }

        if (study.Summary.Categories is not { } categories)
        {
            return [];
        }

        List<string> names = [.. heldOut.Select(stimulus => categories[stimulus]).Distinct().Order(StringComparer.Ordinal)];
        var means = margins
            .GroupBy(pair => Ordered(names.IndexOf(categories[pair.Key.A]), names.IndexOf(categories[pair.Key.B])))
            .ToDictionary(pairs => pairs.Key, pairs => pairs.Average(pair => pair.Value));
        if (names.Count < 2 || !IsHalfFilled(means.Count, names.Count))
        {
            return [];
        }

        var axis = new MapAxis("Category", names);
        var map = new HeatMap(
            axis,
            axis,
            (row, column) => means.GetValueOrDefault(Ordered(row, column), double.NaN),
            ColourScale.Signs("Mean margin (above 0 is correct)", means.Values));
        var caption = $"The mean margin of {study.Model(study.Leading)} over the scored pairs of every two categories: the " +
            "cosines of the matching images less those of the swapped ones. Blue ones were told apart; white ones had no pair.";
        return [new Figure("margins", caption, map.Draw())];
    }

    private static bool IsHalfFilled(int pairs, int items) => 4L * pairs >= (long)items * (items - 1);

    private static Pair Ordered(int one, int other) => new(Math.Min(one, other), Math.Max(one, other));

    private static Figure ByStimulus(StudyAnalysis study, Dictionary<Pair, double> margins, int[] heldOut)
    {
        var stimuli = study.Summary.Stimuli;
        var categories = study.Summary.Categories;
        int[] order = [.. heldOut.OrderBy(stimulus => categories?[stimulus], StringComparer.Ordinal)];
        var axis = new MapAxis("Held-out stimulus", [.. order.Select(stimulus => stimuli[stimulus])]);
        var map = new HeatMap(axis, axis, Margin, ColourScale.Signs("Margin (above 0 is correct)", margins.Values))
        {
            Groups = categories is null ? null : [.. order.Select(stimulus => categories[stimulus])],
        };
        var caption = $"The margin of {study.Model(study.Leading)} for every scored pair" +
            $"{(categories is null ? "" : ", ordered by category")}: the cosines of the matching images less those of the " +
            "swapped ones. Blue pairs were told apart; red ones were not." +
            (study.Summary.LeavesTwoOut ? "" : " White pairs were never held out together.") +
            (order.Length > HeatMap.MostCells ? " Neighbouring stimuli are averaged, and only some are named." : "");
        return new Figure("margins", caption, map.Draw());

        double Margin(int row, int column) => margins.GetValueOrDefault(Ordered(order[row], order[column]), double.NaN);
    }

    private static Block Confused(ParticipantResults person, Dictionary<Pair, double> margins)
    {
        var study = person.Study;
        var stimuli = study.Summary.Stimuli;
        var categories = study.Summary.Categories;
        var label = study.Model(study.Leading);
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

using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>A participant's accuracy by stimulus and by category.</summary>
internal sealed class StimulusSections(ParticipantResults person)
{
    private const int RowsPerChart = 30;
    private const int MostCharted = 3;

    private StudyAnalysis Study => person.Study;

    private IEnumerable<Series> Series => Study.Ranked.Select(row => row.Series[person.Index]);

    private IEnumerable<string> Labels => Study.Ranked.Select(Study.Label);

    public Section Words()
    {
        var words = Groups(Study.Summary.Stimuli);
        var categoryOf = Study.Summary.Stimuli.Zip(Study.Summary.Categories ?? []).ToDictionary();
        var caption = $"Accuracy over the {Format.Range(words.Select(word => word.Pairs))} scored pairs that each stimulus is " +
            $"in, ordered by {Labels.First()}";
        var table = new ReportTable(
            "words",
            caption + ".",
            ["Word", "Category", .. Labels],
            [.. words.Select(word => (Cell[])[word.Name, categoryOf.GetValueOrDefault(word.Name, ""), .. Cells(word)])]);
        return new Section(
            "Accuracy by stimulus",
            [
                .. Charts("words", caption, "Stimulus", words),
                table.WithoutEmptyColumns() with { Folded = true, Title = "accuracy by stimulus" },
            ]);
    }

    public Section Categories()
    {
        const string Title = "Accuracy by category";
        if (Study.Summary.Categories is not { } names)
        {
            return new Section(Title, ["The study gives no categories. To get accuracy by category, add --categories FILE."]);
        }

        var categories = Groups(names);
        var split = Series.Select(series => PairCount.WithinAndBetween(series, names)).ToList();
        Group[] kinds =
        [
            Group.Of("Within a category", [.. split.Select(counts => counts.Within)]),
            Group.Of("Between categories", [.. split.Select(counts => counts.Between)]),
        ];
        var scored = kinds.Where(kind => kind.Pairs > 0);
        const string Caption = "Accuracy over the pairs with at least one stimulus of each category";
        return new Section(
            Title,
            [
                Table("within-between", "Accuracy where two stimuli share a category, and where they do not.", "Pairs", scored),
                .. Charts("categories", Caption, "Category", categories),
                Table("categories", Caption + ".", "Category", categories) with { Folded = true, Title = "accuracy by category" },
            ]);
    }

    private static IEnumerable<Cell> Cells(Group group) => group.Accuracies.Select(accuracy => Cell.Number(accuracy));

    /// <summary>
    /// Given a name per stimulus: for each name, the pairs with a stimulus of that name. Best first. A name that no
    /// fold held out is left out.
    /// </summary>
    private List<Group> Groups(IReadOnlyList<string> names)
    {
        var numbers = names.Distinct().Index().ToDictionary(name => name.Item, name => name.Index);
        int[] groupOf = [.. names.Select(name => numbers[name])];
        var counts = Series.Select(series => PairCount.ByGroup(series, groupOf)).ToList();
        return
        [
            .. numbers.Select(name => Group.Of(name.Key, [.. counts.Select(row => row[name.Value])]))
                .Where(group => group.Pairs > 0)
                .OrderByDescending(group => group.Accuracies[0]),
        ];
    }

    private ReportTable Table(string name, string caption, string corner, IEnumerable<Group> groups) => new(
        name,
        caption,
        [corner, Study.PairHeading, .. Labels],
        [.. groups.Select(group => (Cell[])[group.Name, Cell.Count(group.Pairs), .. Cells(group)])]);

    /// <summary>One chart, or with many groups one of the best and one of the worst.</summary>
    private Figure[] Charts(string name, string caption, string kind, List<Group> groups)
    {
        if (groups.Count <= RowsPerChart)
        {
            return [new Figure(name, caption + ".", Chart(kind, groups, groups))];
        }

        var best = Math.Min(RowsPerChart, (groups.Count + 1) / 2);
        var worst = Math.Min(best, groups.Count - best);
        return
        [
            new Figure(name + "-best", $"{caption}: the best {best}.", Chart(kind, groups[..best], groups)),
            new Figure(name + "-worst", $"{caption}: the worst {worst}.", Chart(kind, groups[^worst..], groups)),
        ];
    }

    private Drawing Chart(string kind, List<Group> shown, List<Group> all)
    {
        var series = Labels.Take(MostCharted).Select((label, lane) =>
            new DotSeries(label, lane, [.. shown.Select((group, place) => new Dot(place, group.Accuracies[lane]))]));
        return new DotChart(
            AccuracyCharts.AxisTitle,
            new MapAxis(kind, [.. shown.Select(group => group.Name)]),
            [.. series],
            [AccuracyCharts.Chance(Study)])
        {
            Compact = true,
            Covers = [.. all.SelectMany(group => group.Accuracies.Take(MostCharted))],
        }.Draw();
    }

    /// <summary>Some of the pairs, and each row's accuracy on them.</summary>
    private sealed record Group(string Name, int Pairs, double[] Accuracies)
    {
        public static Group Of(string name, PairCount[] rows) => new(name, rows[0].Scored, [.. rows.Select(row => row.Accuracy)]);
    }
}

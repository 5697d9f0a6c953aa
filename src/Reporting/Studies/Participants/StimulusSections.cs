using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>A participant's accuracy by stimulus and by category.</summary>
internal sealed class StimulusSections(ParticipantResults person)
{
    private const int RowsPerChart = 30;
    private const int MostCharted = 3;

    /// <summary>With fewer pairs each, so many stimuli score exactly 1 that their order says nothing.</summary>
    private const int FewestPairs = 20;

    private StudyAnalysis Study => person.Study;

    private IEnumerable<Series> Series => Study.Ranked.Select(row => row.Series[person.Index]);

    private Measure Accuracy => new(AccuracyCharts.AxisTitle, AccuracyCharts.Chance(Study));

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
            "Stimulus by stimulus",
            [
                .. StimulusCharts(caption, words),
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
                .. Charts("categories", Caption, "Category", categories, Accuracy),
                Table("categories", Caption + ".", "Category", categories) with { Folded = true, Title = "accuracy by category" },
            ]);
    }

    private static double Explained(StimulusSeries series, int place)
    {
        var error = series.Sums[0][place];
        var baseline = series.Sums[1][place];
        return baseline > 0 ? 1 - (error / baseline) : 0;
    }

    private static IEnumerable<Cell> Cells(Group group) => group.Figures.Select(accuracy => Cell.Number(accuracy));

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
                .OrderByDescending(group => group.Figures[0]),
        ];
    }

    private ReportTable Table(string name, string caption, string corner, IEnumerable<Group> groups) => new(
        name,
        caption,
        [corner, Study.PairHeading, .. Labels],
        [.. groups.Select(group => (Cell[])[group.Name, Cell.Count(group.Pairs), .. Cells(group)])]);

    /// <summary>Where stimuli have few pairs each, their R² is charted instead. A run without R² gets no chart.</summary>
    private Figure[] StimulusCharts(string caption, List<Group> words)
    {
        if (words.Count <= RowsPerChart || words.Average(word => word.Pairs) >= FewestPairs)
        {
            return Charts("words", caption, "Stimulus", words, Accuracy);
        }

        var score = Score.VarianceExplained;
        var series = Study.Ranked
            .Select(row => Study.Rows.Under(score, row)?.Series[person.Index])
            .OfType<StimulusSeries>()
            .ToList();
        if (series.Count < Study.Ranked.Count)
        {
            return [];
        }

        var explained = series[0].Stimuli
            .Select((stimulus, place) =>
                new Group(Study.Summary.Stimuli[stimulus], 0, [.. series.Select(one => Explained(one, place))]))
            .OrderByDescending(group => group.Figures[0]);
        return Charts(
            "words",
            $"The share of each held-out image's variance that is explained (R²), ordered by {Labels.First()}",
            "Stimulus",
            [.. explained],
            new Measure(score.Label, new Level("Knowing nothing", score.Uninformed)));
    }

    /// <summary>One chart, or with many groups one of the best and one of the worst.</summary>
    private Figure[] Charts(string name, string caption, string kind, List<Group> groups, Measure measure)
    {
        if (groups.Count <= RowsPerChart)
        {
            return [new Figure(name, caption + ".", Chart(kind, groups, groups, measure))];
        }

        var best = Math.Min(RowsPerChart, (groups.Count + 1) / 2);
        var worst = Math.Min(best, groups.Count - best);
        return
        [
            new Figure(name + "-best", $"{caption}: the best {best}.", Chart(kind, groups[..best], groups, measure)),
            new Figure(name + "-worst", $"{caption}: the worst {worst}.", Chart(kind, groups[^worst..], groups, measure)),
        ];
    }

    private Drawing Chart(string kind, List<Group> shown, List<Group> all, Measure measure)
    {
        var series = Labels.Take(MostCharted).Select((label, lane) =>
            new DotSeries(label, lane, [.. shown.Select((group, place) => new Dot(place, group.Figures[lane]))]));
        return new DotChart(
            measure.Title,
            new MapAxis(kind, [.. shown.Select(group => group.Name)]),
            [.. series],
            [measure.Reference])
        {
            Compact = true,
            Covers = [.. all.SelectMany(group => group.Figures.Take(MostCharted))],
        }.Draw();
    }

    private sealed record Measure(string Title, Level Reference);

    /// <summary>A stimulus or some of the pairs, and each row's figure for it.</summary>
    private sealed record Group(string Name, int Pairs, double[] Figures)
    {
        public static Group Of(string name, PairCount[] rows) => new(name, rows[0].Scored, [.. rows.Select(row => row.Accuracy)]);
    }
}

using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>A participant's accuracy by word, by category and by pair.</summary>
internal sealed class StimulusSections
{
    private const int RowsPerChart = 30;
    private const int ConfusedPairs = 10;
    private const int MostCharted = 3;

    private readonly IReadOnlyList<string> _stimuli;
    private readonly IReadOnlyList<string>? _categories;
    private readonly Pair[] _folds;

    // The leading row comes first.
    private readonly List<(string Label, PairScores Scores)> _rows;

    public StimulusSections(ParticipantResults person)
    {
        var study = person.Study;
        (_stimuli, _categories) = (study.Summary.Stimuli, study.Summary.Categories);
        _rows =
        [
            .. study.Rows.Own.OrderByDescending(row => study.IsComparison ? row.Correct.Sum() : 0)
                .Select(row => (study.Label(row), new PairScores(row.Series[person.Index]))),
        ];
        _folds = [.. _rows[0].Scores.Pairs];
    }

    private IEnumerable<string> Labels => _rows.Select(row => row.Label);

    public Section Words()
    {
        const string Title = "Accuracy by word";
        var words = Groups(stimulus => _stimuli[stimulus]);
        var categoryOf = _stimuli.Zip(_categories ?? []).ToDictionary();
        var caption = $"Accuracy over the scored pairs that each word is in, ordered by {_rows[0].Label}";
        var table = new ReportTable(
            "words",
            caption + ".",
            ["Word", "Category", .. Labels],
            [.. words.Select(word => (Cell[])[word.Name, categoryOf.GetValueOrDefault(word.Name, ""), .. Cells(word)])]);
        var charts = Charts("words", caption, "Word", words);
        return new Section(Title, [.. charts, table.WithoutEmptyColumns() with { Folded = true, Title = "accuracy by word" }]);
    }

    public Section Categories()
    {
        const string Title = "Accuracy by category";
        if (_categories is null)
        {
            return new Section(Title, ["The study gives no categories."]);
        }

        var categories = Groups(stimulus => _categories[stimulus]);
        var isWithin = _folds.ToLookup(fold => _categories[fold.A] == _categories[fold.B]);
        Group[] kinds = [Scored("Within a category", [.. isWithin[true]]), Scored("Between categories", [.. isWithin[false]])];
        var caption = "Accuracy over the folds that hold out at least one word of each category";
        var table = Table("categories", caption + ".", "Category", categories);
        return new Section(
            Title,
            [
                Table(
                    "within-between",
                    "Accuracy where the two held-out words share a category, and where they do not.",
                    "Pairs",
                    kinds),
                .. Charts("categories", caption, "Category", categories),
                table with { Folded = true, Title = "accuracy by category" },
            ]);
    }

    public Section Pairs()
    {
        var (label, scores) = _rows[0];
        var order = Enumerable.Range(0, _stimuli.Count)
            .OrderBy(stimulus => _categories?[stimulus], StringComparer.Ordinal).ToList();
        var axis = new MapAxis("Held-out word", [.. order.Select(stimulus => _stimuli[stimulus])]);
        var scale = ColourScale.Signs("Margin (above 0 is correct)", _folds.Select(fold => scores.Margin(fold.A, fold.B)));
        var map = new HeatMap(axis, axis, (row, column) => scores.Margin(order[row], order[column]), scale)
        {
            Groups = _categories is null ? null : [.. order.Select(stimulus => _categories[stimulus])],
        };
        var caption = $"The margin of {label} for every pair{(_categories is null ? "" : ", ordered by category")}: the " +
            "cosines of the matching images less those of the swapped ones. Blue pairs were told apart; red ones were not." +
            (_stimuli.Count > HeatMap.MostCells ? " Neighbouring words are averaged." : "");

        var wrong = _folds.Where(fold => scores.Margin(fold.A, fold.B) <= 0)
            .OrderBy(fold => scores.Margin(fold.A, fold.B)).ToList();
        var confused = new ReportTable(
            "confused-pairs",
            $"The most confused pairs: the lowest margins among the {Format.Count(wrong.Count, "fold")} that {label} got wrong.",
            ["Pair", .. Labels, "Categories"],
            [
                .. wrong.Take(ConfusedPairs).Select(fold => (Cell[])
                [
                    $"{_stimuli[fold.A]}, {_stimuli[fold.B]}",
                    .. _rows.Select(row => Cell.Signed(row.Scores.Margin(fold.A, fold.B))),
                    _categories is null ? "" : string.Join(", ", new[] { _categories[fold.A], _categories[fold.B] }.Distinct()),
                ]),
            ]);
        Block worst = wrong.Count > 0 ? confused.WithoutEmptyColumns() : new Paragraph($"{label} confused no pair.");
        return new Section("Pairs", [new Figure("margins", caption, map.Draw()), worst]);
    }

    private static IEnumerable<Cell> Cells(Group group) => group.Accuracies.Select(accuracy => Cell.Number(accuracy));

    /// <summary>For each name, the folds that hold out a stimulus of that name. Best first.</summary>
    private List<Group> Groups(Func<int, string> name) =>
    [
        .. _folds.SelectMany(fold => new[] { name(fold.A), name(fold.B) }.Distinct(), (fold, key) => (Fold: fold, Key: key))
            .GroupBy(pair => pair.Key, pair => pair.Fold)
            .Select(folds => Scored(folds.Key, [.. folds]))
            .OrderByDescending(group => group.Accuracies[0]),
    ];

    private Group Scored(string name, Pair[] folds) =>
        new(name, folds.Length, [.. _rows.Select(row => row.Scores.Accuracy(folds))]);

    private ReportTable Table(string name, string caption, string corner, IEnumerable<Group> groups) => new(
        name,
        caption,
        [corner, "Folds", .. Labels],
        [.. groups.Select(group => (Cell[])[group.Name, Cell.Count(group.Folds), .. Cells(group)])]);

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
            [AccuracyCharts.Chance])
        {
            Compact = true,
            Covers = [.. all.SelectMany(group => group.Accuracies.Take(MostCharted))],
        }.Draw();
    }

    /// <summary>Some of the folds, and each row's accuracy on them.</summary>
    private sealed record Group(string Name, int Folds, double[] Accuracies);
}

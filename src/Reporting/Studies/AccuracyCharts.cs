using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;

namespace NeuroBasis.Reporting.Studies;

internal static class AccuracyCharts
{
    public const string AxisTitle = "Accuracy";

    private const string Reference = "Others' images";
    private const int ReferenceLook = 6;

    // A stable basis beats 0.5 by chance too, as do stimuli nested in runs. Their charts do not call that line chance.
    private static Level Guessing { get; } = new("Guessing", 0.5);

    public static Level Chance(StudyAnalysis study) =>
        study.Summary.RunBlocks is null ? Guessing with { Title = "Chance" } : Guessing;

    /// <summary>A row for each participant and their mean. The run's main rows have the reference beside them.</summary>
    public static DotChart ByParticipant(StudyAnalysis study, IReadOnlyList<ScoreRow> rows, Func<ScoreRow, string> label)
    {
        var scores = new List<DotSeries>();
        var thresholds = new List<DotSeries>();
        foreach (var (lane, row) in rows.Index())
        {
            var estimates = AndMean(row.Keys.Select((_, person) => study.FigureOf(row, person)), study.MeanOf(row));
            scores.Add(new DotSeries(label(row), lane, [.. estimates.Select((estimate, place) => Dot(place, estimate))])
            {
                Look = study.Pages.Look(row, lane),
            });
            var tests = AndMean(row.Keys.Select((_, person) => study.Test(row, person)), study.MeanTest(row));
            thresholds.AddRange(Thresholds(tests, lane, named: thresholds.Count == 0));
        }

        var isMain = rows.Any(study.Rows.Own.Contains);
        if (isMain && study.OthersImages() is [_, ..] reference)
        {
            scores.Add(Hollow(Reference, rows.Count / 2, ReferenceLook, [.. reference.Select(tally => tally.Accuracy)]));
        }

        var axis = new MapAxis("Participant", AndMean(study.Names.Labels, "Mean"));
        return new DotChart(AxisTitle, axis, [.. scores, .. thresholds], isMain ? Levels(study) : [Guessing]);
    }

    /// <summary>
    /// The chart per participant and, where the paper has those rows, its figures in a second chart on the same scale.
    /// </summary>
    public static Figure[] BesideThePaper(StudyAnalysis study, string name, string caption, IReadOnlyList<ScoreRow> rows)
    {
        var ours = ByParticipant(study, rows, study.Label);
        DotSeries[] printed =
        [
            .. rows.Index().SelectMany(row => PaperResults.Beside(row.Item, study.Summary) is { } values
                ? [Hollow(row.Item.Method, row.Index, LookOfMethod(row.Item), values)]
                : Array.Empty<DotSeries>()),
        ];
        var paper = ours with { ValueTitle = "Accuracy in the paper", Series = printed };
        return printed.Length == 0 ? [new Figure(name, caption, ours.Draw())] :
        [
            new Figure(name, caption, ours.AlignedWith(paper).Draw()),
            new Figure(name + "-paper", "The paper's figures, on the same scale.", paper.AlignedWith(ours).Draw()),
        ];
    }

    /// <summary>A row for each of one participant's methods and protocols.</summary>
    public static Drawing ByMethod(StudyAnalysis study, int participant)
    {
        var rows = study.Rows.All.ToList();
        var thresholds = Thresholds(rows.Select(row => study.Test(row, participant)), 0, named: true);
        var reference = study.OthersImages().ElementAtOrDefault(participant)?.Accuracy;
        var chart = ByRow(study, "Method", rows, row => study.FigureOf(row, participant), reference);
        return (chart with { Series = [.. chart.Series, .. thresholds], Levels = Levels(study) }).Draw();
    }

    /// <summary>The mean over participants for each of the given rows.</summary>
    public static Drawing Means(StudyAnalysis study, string rowTitle, IReadOnlyList<ScoreRow> rows)
    {
        var reference = study.OthersImages().Average(tally => (double?)tally.Accuracy);
        return (ByRow(study, rowTitle, rows, study.MeanOf, reference) with { ValueTitle = "Mean accuracy" }).Draw();
    }

    /// <summary>The same under a score whose unit is the stimulus.</summary>
    public static Drawing MeansByStimulus(StudyAnalysis study, StimulusScore score, IReadOnlyList<StimulusRow> rows)
    {
        var dots = new DotSeries(null, 0, [.. rows.Select((row, place) => Dot(place, study.MeanOf(row)))]);
        var axis = new MapAxis("Method", [.. rows.Select(study.FullLabel)]);
        return new DotChart($"Mean {score.Label}", axis, [dots], [new Level("Knowing nothing", score.Uninformed)]).Draw();
    }

    /// <summary>A method keeps its colour from chart to chart.</summary>
    public static int LookOfMethod(ResultRow row) => row switch
    {
        { Protocol: SeriesKind.HeldOut } => 3,
        { Protocol: SeriesKind.Fixed } => 2,
        _ => Method.All.Select(method => method.Name).ToList().IndexOf(row.Method),
    };

    private static DotChart ByRow(
        StudyAnalysis study, string rowTitle, IReadOnlyList<ScoreRow> rows, Func<ScoreRow, Estimate> estimate, double? reference)
    {
        List<string> labels = [.. rows.Select(study.FullLabel)];
        List<DotSeries> series = [new(null, 0, [.. rows.Select((row, place) => Dot(place, estimate(row)))])];
        if (reference is { } accuracy)
        {
            series.Add(new DotSeries(null, 0, [new Dot(labels.Count, accuracy)], DotStyle.Hollow) { Look = ReferenceLook });
            labels.Add(Reference);
        }

        return new DotChart(AxisTitle, new MapAxis(rowTitle, labels), series, [Chance(study)]);
    }

    private static Dot Dot(int row, Estimate estimate) => new(row, estimate.Value, estimate.Low, estimate.High);

    private static DotSeries Hollow(string title, int lane, int look, double[] values) =>
        new(title, lane, [.. AndMean(values, values.Average()).Select((value, place) => new Dot(place, value))], DotStyle.Hollow)
        {
            Look = look,
        };

    /// <summary>One item per participant, and then the mean's unless there is only one participant.</summary>
    private static List<T> AndMean<T>(IEnumerable<T> items, T mean) =>
        items.ToList() is var all && all.Count > 1 ? [.. all, mean] : all;

    private static Level[] Levels(StudyAnalysis study) =>
        study.PaperLevel is { } level ? [Chance(study), new Level("Paper's 5% level", level)] : [Chance(study)];

    private static DotSeries[] Thresholds(IEnumerable<Significance?> tests, int lane, bool named)
    {
        var dots = tests.Select((test, place) => test?.Level is { } level ? new Dot(place, level) : null).OfType<Dot>().ToList();
        return dots.Count == 0 ? [] : [new DotSeries(named ? "Measured 5% level" : null, lane, dots, DotStyle.Threshold)];
    }
}

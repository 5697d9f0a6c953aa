using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;

namespace NeuroBasis.Reporting.Studies;

internal static class AccuracyCharts
{
    public const string AxisTitle = "Accuracy";

    public static Level Chance { get; } = new("Chance", 0.5);

    // A stable basis beats 0.5 by chance too, so its charts do not call that line chance.
    private static Level Guessing { get; } = Chance with { Title = "Guessing" };

    public static Dot Dot(int row, Estimate estimate) => new(row, estimate.Value, estimate.Low, estimate.High);

    /// <summary>A row for each participant and their mean, with the paper's figures where it has any.</summary>
    public static Drawing ByParticipant(StudyAnalysis study, IReadOnlyList<ScoreRow> rows, Func<ScoreRow, string> label)
    {
        var people = Enumerable.Range(0, study.Participants.Count).ToList();
        var meanRow = people.Count > 1 ? new[] { people.Count } : [];
        var withPaper = !study.IsComparison && !rows.Any(study.Rows.HeldOut.Contains);
        List<DotSeries> ours = [], others = [];
        foreach (var (lane, row) in rows.Index())
        {
            var estimates = people.Select(person => study.Accuracy(row, person))
                .Concat(meanRow.Select(_ => study.MeanAccuracy(row)));
            var series = new DotSeries(label(row), lane, [.. estimates.Select((estimate, place) => Dot(place, estimate))])
            {
                Look = study.IsComparison ? lane : Look(row),
            };
            ours.Add(series);

            var tests = people.Select(person => study.Test(row, person)).Concat(meanRow.Select(_ => study.MeanTest(row)));
            others.AddRange(Thresholds(tests, lane, named: others.Count == 0));
            if (withPaper && PaperResults.Beside(row, study.Summary) is { } paper)
            {
                var dots = paper.Concat(meanRow.Select(_ => paper.Average())).Select((value, place) => new Dot(place, value));
                ours.Add(series with { Title = $"{label(row)}, paper", Dots = [.. dots], Style = DotStyle.Hollow });
            }
        }

        var axis = new MapAxis("Participant", [.. study.Participants, .. meanRow.Select(_ => "Mean")]);
        var levels = rows.Any(study.Rows.Own.Contains) ? Levels(study) : [Guessing];
        return new DotChart(AxisTitle, axis, [.. ours, .. others], levels).Draw();
    }

    /// <summary>A row for each of one participant's methods and protocols.</summary>
    public static Drawing ByMethod(StudyAnalysis study, int participant)
    {
        var rows = study.Rows.All.ToList();
        DotSeries[] series =
        [
            new(null, 0, [.. rows.Select((row, place) => Dot(place, study.Accuracy(row, participant)))]),
            .. Thresholds(rows.Select(row => study.Test(row, participant)), 0, named: true),
        ];
        return new DotChart(AxisTitle, new MapAxis("Method", [.. rows.Select(study.FullLabel)]), series, Levels(study)).Draw();
    }

    // A method keeps its colour from chart to chart.
    private static int Look(ScoreRow row) => row switch
    {
        { Protocol: SeriesKind.HeldOut } => 3,
        { Protocol: SeriesKind.Fixed } => 2,
        _ => Method.All.Select(method => method.Name).ToList().IndexOf(row.Method),
    };

    private static Level[] Levels(StudyAnalysis study) =>
        study.PaperLevel is { } level ? [Chance, new Level("Paper's 5% level", level)] : [Chance];

    private static DotSeries[] Thresholds(IEnumerable<Significance?> tests, int lane, bool named)
    {
        var dots = tests.Select((test, place) => test?.Level is { } level ? new Dot(place, level) : null).OfType<Dot>().ToList();
        return dots.Count == 0 ? [] : [new DotSeries(named ? "Measured 5% level" : null, lane, dots, DotStyle.Threshold)];
    }
}

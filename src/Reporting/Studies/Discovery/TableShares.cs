using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>Where tables are joined: the part of R² that only one of them explains, and the part that they share.</summary>
internal static class TableShares
{
    private const string Title = "What each table adds";
    private const string Shared = "Shared";

    public static Section Section(StudyAnalysis study)
    {
        if (study.Rows.Under(Score.VarianceExplained, study.Leading) is not { } basis)
        {
            return new Section(Title, []);
        }

        var tests = ControlTest.AllOf(study, basis).FindAll(test => test.Control.Protocol == SeriesKind.Without);
        if (tests.Count == 0)
        {
            return new Section(Title, []);
        }

        var unique = tests.ConvertAll(test => basis.Values.Zip(test.Control.Values, (all, rest) => all - rest).ToArray());
        double[] shared = [.. basis.Values.Select((all, person) => all - unique.Sum(table => table[person]))];
        List<string> labels = [.. tests.Select(test => $"Only {test.Control.Method}"), Shared];
        var table = new ReportTable(
            "unique",
            $"The R² of {study.Model(basis)}, in parts. A table's unique part is what is lost when the words are selected " +
            "again without it. The rest is shared. A part below zero means that the table cost more in noise than it added.",
            ["Part", "Words", "R²", "Low", "High", "p"],
            [
                .. tests.Zip(labels, (test, label) => Line(study, label, test)),
                [Shared, "", Cell.Signed(shared.Average()), "", "", ""],
            ]);
        table = table.WithoutEmptyColumns().Explaining("p", $"p tests a part over the held-out {study.Summary.Folds.UnitName}.");
        var chart = new Figure("unique", "The unique and shared parts of R².", Chart(labels, [.. unique, shared]));
        return new Section(Title, [table, chart]);
    }

    private static Cell[] Line(StudyAnalysis study, string label, ControlTest test) =>
    [
        label,
        Cell.Count(study.Summary.FinalBases[0].Words.Count(word => word.Table == test.Control.Method)),
        Cell.Signed(test.Difference.Value),
        Cell.Signed(test.Difference.Low),
        Cell.Signed(test.Difference.High),
        test.PValue is { } p ? Cell.PValue(p) : "",
    ];

    private static Drawing Chart(List<string> labels, List<double[]> parts)
    {
        var people = parts.SelectMany((part, row) => part.Select(value => new Dot(row, value)));
        DotSeries[] series =
        [
            new("Mean", 0, [.. parts.Select((part, row) => new Dot(row, part.Average()))]),
            new("Participants", 1, [.. people], DotStyle.Hollow),
        ];
        return new DotChart("R²", new MapAxis("Part", labels), series, [new Level("Nothing", 0)]).Draw();
    }
}

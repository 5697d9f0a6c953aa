using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>Tables 7 and 8, the held-out basis and the permutation tests.</summary>
internal static class AccuracySections
{
    public static Section Own(StudyAnalysis study)
    {
        var rows = study.Rows.Own;
        var table = study.Summary.Features[0];
        var candidates = $"{Format.Count(table.Candidates, "candidate")} of {table.Name}";
        string?[] parts =
        [
            rows.Any(row => row.Selects)
                ? $"Each fold selects {Format.Count(study.Summary.BasisSize, "word")} from the {candidates}, on the " +
                  "participant's own images."
                : null,
            rows.Any(row => !row.Selects)
                ? $"Ridge uses {Format.Count(table.Candidates, "column")} of {table.Name}, with no selection."
                : null,
        ];
        var caption = $"{Share(study)} {string.Join(' ', parts.OfType<string>())}";
        var charts = AccuracyCharts.BesideThePaper(
            study, "table7", $"Accuracy per participant.{Caveats.Bars(study)} {Caveats.Level(study)}", rows);
        var title = study.Rows.Stable.Count > 0
            ? Title(study, 7, "each participant's own selection")
            : study.CitesPaper ? "Accuracy (Table 7)" : "Accuracy";
        return new Section(title, [BesideThePaper(study, "table7", caption, rows), .. charts]);
    }

    public static Section Stable(StudyAnalysis study)
    {
        var rows = study.Rows.Stable;
        var handcraft = study.Row(SeriesKind.Fixed, SeriesKey.Handcraft) is { } row
            ? $" Handcraft is {row.Features}, used whole."
            : "";
        var caption = $"{Share(study)} Ridge regression on the {Format.Count(study.Summary.BasisSize, "word")} that the three " +
            $"best other participants selected most often.{handcraft}";
        var bars = study.HasIntervals && handcraft.Length > 0 ? $"{Caveats.Bars(study)} The stable basis has none." : "";
        return new Section(
            Title(study, 8, "a stable basis from other participants"),
            rows.Count == 0 ? [] :
            [
                BesideThePaper(study, "table8", caption, rows),
                .. AccuracyCharts.BesideThePaper(study, "table8", $"Accuracy with a fixed basis.{bars}", rows),
            ]);
    }

    public static Section HeldOut(StudyAnalysis study)
    {
        var title = $"The {(study.CitesPaper ? "published protocol" : "stable basis")} beside a held-out basis";
        var pairs = study.Rows.HeldOut.Select(row => new PairedDifference(row, study.Row(SeriesKind.StableBasis, row.Method)!))
            .ToList();
        if (pairs.Count == 0)
        {
            return new Section(title, []);
        }

        var table = ParticipantColumns.Table(
            study,
            "held-out",
            $"{Share(study)} The held-out basis is what the same representatives selected in that one fold.",
            "Method",
            pairs.SelectMany(pair => new[]
            {
                ParticipantColumns.WithMean(study.FullLabel(pair.Second), pair.Second.Values),
                ParticipantColumns.WithMean(study.FullLabel(pair.First), pair.First.Values, strong: true),
                Difference($"{pair.First.Method}, difference", pair.First.Values, pair.Second.Values),
            }),
            "Mean");
        var changes = pairs.Select(pair => $"{Format.Signed(pair.Mean)} for {pair.First.Method}");
        var handcraft = study.Rows.Stable.Where(row => row.Method == SeriesKey.Handcraft);
        var charts = pairs.Select(pair => new Figure(
            $"held-out-{pair.First.Method}",
            $"The stable and the held-out basis of {pair.First.Method}.{Caveats.Bars(study)}",
            AccuracyCharts.ByParticipant(study, [pair.Second, pair.First, .. handcraft], study.FullLabel).Draw()));
        return new Section(
            title,
            [
                "The stable basis counts words over all folds, so it has seen each fold's two test stimuli in the " +
                "representatives' images. The held-out basis is selected without them, although its representatives were " +
                "chosen on all stimuli. That makes it the fairer estimate for new stimuli. It also rests on one selection " +
                "instead of a vote over all folds, so the difference need not be due to that leak alone. Here it changes the " +
                $"mean accuracy by {Format.List(changes)}.",
                table,
                .. charts,
            ]);
    }

    public static Section Permutations(StudyAnalysis study)
    {
        const string Heading = "Permutation tests";
        var tested = study.EveryRow.Where(row => study.MeanTest(row) is not null).ToList();
        if (tested.Count == 0)
        {
            return new Section(Heading, ["Not run. To test the scores against shuffled labels, add --permutations 99."]);
        }

        var permutations = Format.Count(study.PermutationCount, "permutation");
        var pValues = Tests(
            "p-values",
            $"p = (b + 1) / (N + 1), where b of N = {permutations} of the stimulus labels scored at least as well. Mean " +
            $"tests the mean over participants. No p-value can be below {Format.PValue(1.0 / (study.PermutationCount + 1))}, " +
            "and none is corrected for the number of tests.",
            test => Cell.PValue(test.PValue));
        Block levels = tested.Any(row => study.MeanTest(row)!.Level is not null)
            ? Tests("levels", $"The figure to exceed for p of at most 0.05, from {permutations}.", Level)
            : (Block)Caveats.Level(study);
        return new Section(Heading, [pValues, levels]);

        static Cell Level(Significance test) => Cell.Number(test.Level);

        ReportTable Tests(string name, string caption, Func<Significance, Cell> cell) => ParticipantColumns.Table(
            study,
            name,
            caption,
            "Method",
            tested.Select(row => (Cell[])
            [
                study.FullLabel(row) + (row.Keys[0].Score is { } score ? $" ({score})" : ""),
                .. row.Keys.Select((_, person) => cell(study.Test(row, person)!)),
                cell(study.MeanTest(row)!),
            ]),
            "Mean");
    }

    /// <summary>A section's title, with the number of the paper's table where the run follows the paper.</summary>
    public static string Title(StudyAnalysis study, int table, string subject) =>
        study.CitesPaper ? $"Table {table}: {subject}" : Format.Capitalised(subject);

    public static string Share(StudyAnalysis study) =>
        $"Share of the {Format.Count(study.PairCount)} held-out pairs ({study.Summary.Splitter}) that were told apart.";

    private static ReportTable BesideThePaper(StudyAnalysis study, string name, string caption, IReadOnlyList<ScoreRow> rows)
    {
        var lines = rows.SelectMany(row => study.InPaper(row) is { } paper
            ? new[]
            {
                ParticipantColumns.WithMean(row.Method, row.Values, strong: true),
                ParticipantColumns.WithMean($"{row.Method}, paper", paper),
                Difference($"{row.Method}, difference", row.Values, paper),
            }
            : [ParticipantColumns.WithMean(row.Method, row.Values)]).ToList();
        var source = lines.Count > rows.Count ? " Differences are this run less the paper (Liu, Wang and Zhao, 2015)." : "";
        return ParticipantColumns.Table(study, name, caption + source, "Method", lines, "Mean");
    }

    private static Cell[] Difference(string label, IEnumerable<double> first, IEnumerable<double> second) =>
        ParticipantColumns.WithMean(label, first.Zip(second, (ours, theirs) => ours - theirs), Format.SignedThreeDecimals);
}

using NeuroBasis.Evaluation.Simulation;
using NeuroBasis.Pipeline;
using NeuroBasis.Pipeline.Simulation;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Simulation;

/// <summary>The page of a <c>simulate</c> run: Tables 1 to 4 and Figure 1, beside the paper's.</summary>
internal static class SimulationReports
{
    private static readonly Terms Glossary = new(
    [
        new("CMR", "Calibrated multivariate regression, which weighs each task (a column of responses) by its own noise level."),
        new("OMR", "Ordinary multivariate regression, which weighs all tasks the same."),
        new("Oracle", "A fit that is told each task's true noise level."),
        new("σmax", "The noise's standard deviation in the noisiest task."),
        new("P.E.", "The squared error of prediction per test sample, summed over tasks."),
        new("A.P.E.", "The mean of that error over tasks, each in units of its own noise variance."),
        new("E.E.", "The squared error of the coefficients per task."),
    ]);

    /// <summary>Returns the text for standard output.</summary>
    public static string Write(string folder)
    {
        var page = Page(RunManifestFile.Read(folder), SimulationFiles.Read(folder));
        PageFiles.Write(folder, page);
        return TerminalText.Of(page);
    }

    public static Page Page(RunManifest manifest, SimulationSummary summary)
    {
        var tables = (
            from rows in summary.Rows.GroupBy(row => row.Table, (_, rows) => rows.ToList())
            let scenario = Scenario.Of(rows[0].Table)
            select (Scenario: scenario, Rows: rows, Findings: new SimulationFindings(scenario, rows))).ToList();
        Block[] opening =
        [
            .. manifest.Failure is { } failure ? [new Notice(failure)] : Array.Empty<Block>(),
            $"All data here is simulated, by the recipes in section 5.1 of Liu, Wang and Zhao (2015): "
                + $"{Format.Count(summary.Replicates, "replicate")} per table (the paper: {PaperSimulations.Replicates}).",
            new Bullets([.. tables.Select(table =>
                $"{table.Scenario.Title} (Table {table.Scenario.Table}). "
                + $"{table.Findings.Claims} {table.Findings.AgainstPaper}")]),
            Glossary,
        ];
        Section[] sections =
        [
            .. tables.Select(table => new Section(
                $"Table {table.Scenario.Table}",
                [
                    SimulationTables.Ours(table.Scenario, table.Rows, summary.Replicates),
                    SimulationTables.Differences(table.Scenario, table.Rows),
                    SimulationTables.Printed(table.Scenario, table.Rows),
                ])
            { Printed = true }),
            new(
                "Figure 1",
                [
                    "The paper claims that the best λ of CMR, unlike that of OMR, hardly depends on the noise level.",
                    new Bullets([.. tables.Select(table => table.Findings.Tuning)]),
                    .. tables.Select(table => LambdaFigure.Of(table.Scenario, table.Rows)),
                    SimulationTables.Lambdas(summary.Rows),
                ]),
            new("Method", [new Bullets(Method(summary))]),
            RunSections.Warnings(manifest),
            RunSections.Repeat(manifest),
        ];
        return new Page("CMR and OMR on simulated data", opening, sections) { Stamp = "Simulated data." };
    }

    private static string[] Method(SimulationSummary summary) =>
    [
        $"\"Close\" means mean E.E. within {Format.Number(SimulationFindings.Close, "0%")}.",
        "λ is the point of the paper's grid with the least error on a validation set. " + (summary.WholeGrid
            ? "Every point of the grid was fitted."
            : $"The search ended once {GridSearch.Patience} points on each side of the best were no better."),
        $"The worst relative duality gap of the {Format.Count(summary.Fits, "fit")} is {Format.Scientific(summary.WorstGap)}.",
        "All methods and noise levels of a replicate share one draw of the data, so their differences are paired.",
        "The paper's diagonals (26) and (28) are read as ratios of variances, and its N(0, 0.05) as a variance. Its "
            + "\"standard errors\" have the size of standard deviations over replicates, which is what the tables here give.",
        "Nothing was tuned toward the paper's values. Why its low-rank errors are higher than this recipe gives is not known.",
        "Figure 1 uses a Gaussian kernel whose bandwidth has the best 10-fold cross-validated likelihood, but is at least half "
            + "the spacing of the grid.",
    ];
}

using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies;
using NeuroBasis.Reporting.Studies.Overview;

namespace NeuroBasis.Reporting.Tests;

public class OverviewTests
{
    private static readonly SyntheticRun Mitchell = new()
    {
        Participants = PaperResults.Participants,
        Describe = summary => summary with { IsMitchell = true },
    };

    [Theory]
    [InlineData(0, "Add --permutations N to measure it.")]
    [InlineData(5, "CMR's stable basis averaged 0.489")]
    public void A_reproduction_warns_that_the_stable_basis_has_its_own_chance_level(int permutations, string expected)
    {
        // The synthetic permutations get 22 of 45 folds right on average.
        using var reports = new WrittenReports((Mitchell with { Permutations = permutations }).Build());

        Assert.Contains(expected, reports["summary.md"].Replace("\\", "", StringComparison.Ordinal), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(9, true, true)]
    [InlineData(8, false, true)]
    [InlineData(5, false, true)]
    [InlineData(4, false, false)]
    public void Claims_follow_the_number_of_participants_that_CMR_wins(int wins, bool beatsOmr, bool beatsHandcraft)
    {
        // The others tie, which is no win.
        var run =
            Mitchell with { Accuracy = key => key.Method == Method.Cmr.Name && key.Participant[1] - '0' <= wins ? 0.8 : 0.6 };

        var claims = PaperClaims.Of(new StudyAnalysis(run.Build()));

        Assert.Equal([beatsOmr, wins >= 8, beatsHandcraft, false], claims.Select(claim => claim.Holds));
    }

    [Fact]
    public void Claims_that_a_run_cannot_judge_are_not_tested()
    {
        var claims = PaperClaims.Of(new StudyAnalysis(new SyntheticRun { Command = "evaluate" }.Build()));

        Assert.Equal(["Holds", "Not tested", "Not tested", "Not tested"], claims.Select(claim => claim.Verdict));
    }

    [Fact]
    public void The_papers_figures_follow_the_participants_names()
    {
        var run = Mitchell with { Command = "evaluate", Participants = ["P9", "P4"] };

        var rows = run.Build().Overview().Table("table7").Lines();

        Assert.Equal(
            ["CMR | 0.800 | 0.800 | 0.800", "CMR, paper | 0.763 | 0.528 | 0.646", "CMR, difference | +0.037 | +0.272 | +0.155"],
            rows[..3]);
        Assert.Contains("participants (2, not 9)", run.Build().Overview().Text());
        Assert.Contains("The largest difference is +0.272, for P4.", run.Build().Overview().Text());
    }

    [FactNeeding(Locations.SharedVariable)]
    public void The_papers_figures_are_those_printed()
    {
        var paper = File.ReadAllText(Locations.InShared("paper.txt"));
        var study = new StudyAnalysis(Mitchell.Build());

        Assert.All(study.Rows.Own.Concat(study.Rows.Stable), row =>
        {
            var figures = PaperResults.Beside(row, study.Summary)!.Select(value => Format.Number(value));
            Assert.Contains($"| {row.Method} | {string.Join(" | ", figures)} |", paper);
        });
        Assert.All(PaperResults.Table9, word => Assert.Matches($@"\| (\*\*)?{word}(\*\*)? \|", paper));
    }

    [Fact]
    public void The_papers_level_shows_only_on_its_data_and_only_without_a_measured_one()
    {
        Assert.Contains("0.61 is the paper's", Mitchell.Build().Overview().Text());
        Assert.DoesNotContain("0.61 ", (Mitchell with { Permutations = 19 }).Build().Overview().Text());
        Assert.DoesNotContain("0.61 ", new SyntheticRun().Build().Overview().Text());
        Assert.DoesNotContain("The paper has", new SyntheticRun().Build().Overview().Text());
    }

    [Fact]
    public void Permutations_give_p_values_and_levels_per_participant_and_for_the_mean()
    {
        // Of 45 folds, the permutations score 20 to 24 in turn; P1 scores 24 and P2 36.
        var run = new SyntheticRun
        {
            Command = "evaluate",
            Participants = ["P1", "P2"],
            Permutations = 39,
            Accuracy = key => key.Participant == "P1" ? 24.0 / 45 : 0.8,
        }.Build();

        Assert.Equal([null, 8.0 / 40, 1.0 / 40, 1.0 / 40], run.Overview().Table("p-values").Rows[0].Select(cell => cell.Value));
        Assert.Equal([null, 24.0 / 45, 24.0 / 45, 24.0 / 45], run.Overview().Table("levels").Rows[0].Select(cell => cell.Value));
    }

    [Theory]
    [InlineData(0.003, "3e-3")]
    [InlineData(double.NaN, "NaN")]
    public void Ties_short_bases_and_uncertified_fits_are_reported(double gap, string worst)
    {
        var run =
            new SyntheticRun { Command = "evaluate", Participants = ["P1"], Entries = [("counts", Method.Cmr.Name)] }.Build();
        FoldResult[] odd = [new(0, new(0, 1), 1, gap, 0, ["word1"]), new(1, new(0, 2), 1, 0, 0, [])];
        run = run with { Series = [run.Series[0] with { Pairs = [.. odd, .. run.Series[0].Pairs.Skip(2)] }] };

        var printed = TerminalText.Of(OverviewPage.Of(new StudyAnalysis(run)));

        Assert.Contains("Note: Not certified: 1 fit ", printed);
        Assert.Contains("Only 44 of 45 selections", run.Overview().Text());
        Assert.Equal(["CMR", "45", "2", "2", "1", worst], run.Overview().Table("checks").Rows[0].Select(cell => cell.Text));
    }

    [Fact]
    public void A_simulated_run_counts_the_planted_words_that_it_recovered()
    {
        var run = new SyntheticRun
        {
            Describe = summary => summary with { IsSimulated = true, PlantedWords = ["word3", "word8"] },
        };

        var text = run.Build().Overview().Text();

        Assert.Contains("CMR recovered 1 of the 2 planted words", text);
        Assert.Contains("These bases have 1 of the 2 planted words. They lack word8.", text);
    }

    [Theory]
    [InlineData(5, "cannot reach the 5% level")]
    [InlineData(6, "1 of 1 pair of entries differed")]
    public void A_comparison_says_when_it_has_too_few_participants_to_find_anything(int participants, string expected)
    {
        var run = new SyntheticRun { Command = "compare", Participants = SyntheticRun.Numbered("P", participants) };

        Assert.Contains(expected, run.Build().Overview().Text());
    }

    [Fact]
    public void Every_page_table_and_figure_carries_the_simulation_and_hellinger_caveats()
    {
        var run = new SyntheticRun { Describe = summary => summary with { IsSimulated = true, Recipe = "hellinger" } };

        using var reports = new WrittenReports(run.Build());

        var texts = reports.Files.Except(reports.Ending(".csv")).Select(file => reports[file]).Append(reports.Printed);
        Assert.All(texts, text => Assert.Matches("(?s)[Ss]imulated.*hellinger.*leans", text));
    }
}

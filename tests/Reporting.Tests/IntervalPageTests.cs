using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies;

namespace NeuroBasis.Reporting.Tests;

public class IntervalPageTests
{
    [Theory]
    [InlineData("reproduce")]
    [InlineData("evaluate")]
    [InlineData("compare")]
    [InlineData("discover")]
    public void A_run_without_intervals_shows_none_and_says_how_to_get_them(string command) =>
        AssertNoIntervals(new SyntheticRun { Command = command }.Build());

    [Fact]
    public void A_stored_run_of_format_1_shows_none_either() =>
        AssertNoIntervals(StudyRunFiles.Read(Locations.InRepository("tests/Cli.Tests/Samples/run-format-1")));

    [Fact]
    public void Saved_tables_keep_their_columns_without_intervals()
    {
        using var reports = new WrittenReports(new SyntheticRun { Command = "compare", Participants = ["P1"] }.Build());

        Assert.StartsWith("Method,Accuracy,Low,High\ncounts (CMR),0.8,,\n", reports["tables/P1/accuracy.csv"]);
        Assert.StartsWith("First,Second,Difference,Low,High,Wins,", reports["tables/pairs.csv"]);
        Assert.StartsWith("Fits,Folds,Ties,", reports["tables/checks.csv"]);
    }

    [Fact]
    public void Participants_means_and_differences_have_intervals_but_the_stable_basis_has_none()
    {
        // Halves that differ by d give 2.228 d / 2 each way, for Student's t with ten degrees of freedom.
        var run = new SyntheticRun { HalfDifference = key => key.Method == Method.Cmr.Name ? 0.1 : 0.25 }.Build();

        var (overview, participant) = (run.Overview(), run.FirstParticipant());

        Assert.Contains("0.800 (95% interval 0.689 to 0.911) with calibrated", overview.Text());
        Assert.Contains("a mean difference of +0.200 (95% interval +0.033 to +0.367)", overview.Text());
        Assert.Equal(
            "CMR, own selection | OMR, own selection | +0.200 | +0.033 | +0.367",
            overview.Table("interval-differences").Lines()[0]);
        Assert.DoesNotContain(overview.Table("intervals").Lines(), line => line.Contains("stable", StringComparison.Ordinal));
        Assert.Contains("CMR, own selection | 0.800 | 0.689 | 0.911", participant.Table("accuracy").Lines());
        Assert.Contains("CMR, stable basis | 0.800 |  | ", participant.Table("accuracy").Lines());
        Assert.DoesNotContain("--intervals", overview.Text() + participant.Text());
    }

    [Fact]
    public void The_reference_stands_beside_the_scores()
    {
        Tally Reference(string name, int correct) =>
            new(new SeriesKey(SeriesKind.OthersImages, "", name, Method.Ridge.Name), correct, 40);
        var run = new SyntheticRun
        {
            Command = "evaluate",
            Participants = ["P1", "P2"],
            Describe = summary => summary with { Asides = [Reference("P1", 36), Reference("P2", 40)] },
        }.Build();

        Assert.Contains("reach 0.950", Assert.IsType<Paragraph>(run.Overview().Opening[^1]).Text);
        Assert.Contains("reach 0.900", Assert.IsType<Paragraph>(run.FirstParticipant().Opening[0]).Text);
        Assert.All([run.Overview(), run.FirstParticipant()], page => Assert.Contains(">Others' images<", HtmlText.Of(page)));
    }

    private static void AssertNoIntervals(StudyRun run)
    {
        Assert.All([run.Overview(), run.FirstParticipant()], page =>
        {
            Assert.Contains(Caveats.NoIntervals, page.Text());
            Assert.DoesNotMatch(@"interval [-+\d]|95% intervals|\| Low ", page.Text());
        });
    }
}

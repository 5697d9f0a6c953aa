using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Tests;

/// <summary>What pages say of a study that is not the paper's.</summary>
public class OwnDataTests
{
    private static readonly SyntheticRun Own = new()
    {
        Command = "evaluate",
        Entries = [("ratings", Method.Cmr.Name)],
        Categories = ["x", "y"],
        Describe = summary => summary with { Name = "responses" },
    };

    [Theory]
    [InlineData("reproduce", "Predicting the images of 4 participants from ratings")]
    [InlineData("evaluate", "Predicting the images of 4 participants from ratings")]
    [InlineData("compare", "Feature tables compared on the images of 4 participants")]
    [InlineData("discover", "A semantic basis of 3 words for 4 participants")]
    public void Pages_have_a_real_title_explain_their_terms_and_leave_the_paper_out(string command, string title)
    {
        var run = (Own with { Command = command, HasGrid = true, Permutations = 19 }).Build();

        Assert.Equal(title, run.Overview().Title);
        Assert.All([run.Overview().Text(), run.FirstParticipant().Text()], text =>
        {
            Assert.DoesNotMatch(@"Tables? \d|paper|published", text);
            Assert.Matches(@"CMR\**: Calibrated multivariate regression", text);
        });
        Assert.DoesNotMatch(@"Tables? \d|paper|published", TerminalText.Of(run.Overview()));
    }

    [Fact]
    public void Every_page_says_how_the_inputs_were_read()
    {
        var run = Own.Build();
        run = run with { Manifest = run.Manifest with { Readings = ["ratings.csv: stimuli in rows."] } };

        Assert.All(
            [run.Overview(), run.FirstParticipant()], page => Assert.Contains("- ratings.csv: stimuli in rows.", page.Text()));
    }

    // Sixteen stimuli in two categories make 56 pairs within one.
    [Theory]
    [InlineData(new[] { 28, 21 }, "0.438, which is no better than chance. Whatever")]
    [InlineData(new[] { 56, 42 }, "0.875. The farther")]
    [InlineData(new[] { 42, 42, 42, 42, 42, 42 }, "0.750, which is above chance")]
    [InlineData(new[] { 42, 42, 42, 42, 21, 21 }, "0.625, which is not clearly above chance")]
    public void The_overview_says_what_accuracy_within_a_category_means(int[] correctWithin, string meaning)
    {
        var participants = SyntheticRun.Numbered("P", correctWithin.Length);
        var run = (Own with { Participants = participants, Stimuli = SyntheticRun.Numbered("noun", 16) }).Build();
        run = run with { Series = [.. run.Series.Zip(correctWithin, RightBetweenAndSometimesWithin)] };

        var page = run.Overview();

        Assert.Contains($"Within a category, accuracy with CMR is {meaning}", page.Text());
        Assert.Contains(
            $"1.000 between categories and {meaning[..5]} within one", Assert.IsType<Paragraph>(page.Opening[^1]).Text);
        Assert.Equal(correctWithin[0] / 56.0, page.Table("within-between").Rows[0][1].Value);

        static Series RightBetweenAndSometimesWithin(Series series, int correct)
        {
            var wrong = series.Pairs.Select(one => one.Pair).Where(pair => pair.A % 2 == pair.B % 2).Skip(correct).ToHashSet();
            var pairs = series.Pairs.Select(one => one with { Margin = wrong.Contains(one.Pair) ? -1 : 1 });
            return series with { Pairs = [.. pairs] };
        }
    }

    [Fact]
    public void A_few_pairs_within_categories_get_no_verdict()
    {
        var text = (Own with { Accuracy = _ => 0 }).Build().Overview().Text();

        Assert.Contains("0.000 within one, on only 20 such pairs.", text);
        Assert.DoesNotContain("than chance", text);
    }

    [Fact]
    public void Categories_of_one_stimulus_each_give_no_accuracy_within_them() =>
        Assert.DoesNotContain("within", (Own with { Categories = SyntheticRun.Numbered("c", 10) }).Build().Overview().Text());

    [Fact]
    public void With_repeated_parts_only_scored_pairs_count_and_each_time_that_they_were_scored()
    {
        string[] stimuli = ["a", "b", "c", "d", "unscored1", "unscored2"];
        var run = (Own with { Participants = ["P1"], Stimuli = stimuli, Splitter = Splitter.KFold(2, 3) }).Build();
        (int A, int B, double Margin)[] scored = [(0, 1, 1), (2, 3, 1), (0, 2, 1), (1, 3, 1), (0, 1, -2), (2, 3, 1)];
        var pairs = scored.Select((one, fold) => new FoldResult(fold, new Pair(one.A, one.B), 1, 0, one.Margin, ["word1"]));

        var page = (run with { Series = [run.Series[0] with { Pairs = [.. pairs] }] }).FirstParticipant();

        Assert.Equal(["c | x | 1.000", "d | y | 1.000", "a | x | 0.667", "b | y | 0.667"], page.Table("words").Lines());
        Assert.Equal(["Within a category | 2 | 1.000", "Between categories | 4 | 0.750"], page.Table("within-between").Lines());
        Assert.Equal(["a, b | -0.500 | x, y"], page.Table("confused-pairs").Lines());
        Assert.Contains("White pairs were never held out together.", page.Text());
        Assert.DoesNotContain("leave-two-out", HtmlText.Of(page), StringComparison.OrdinalIgnoreCase);
    }
}

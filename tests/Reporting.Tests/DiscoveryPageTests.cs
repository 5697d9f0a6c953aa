using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies;
using NeuroBasis.Reporting.Studies.Discovery;

namespace NeuroBasis.Reporting.Tests;

public class DiscoveryPageTests
{
    // The group basis scores 0.8. Halves that differ by d give an interval of 1.114 d each way, and at least 1 / 10.
    [Theory]
    [InlineData(6, 0.6, null, "Yes (+0.200)")]
    [InlineData(2, 0.6, 0.1, "Yes (+0.200)")]
    [InlineData(6, 1.0, null, "No (-0.200)")]
    [InlineData(6, 0.8, null, "Not shown (0.000)")]
    [InlineData(6, 0.6, 0.3, "Not shown (+0.200)")]
    [InlineData(5, 0.6, null, "Not tested (+0.200)")]
    [InlineData(5, 1.0, null, "Not tested (-0.200)")]
    [InlineData(1, 0.8, null, "Not tested (0.000)")]
    public void A_verdict_on_accuracy_needs_every_test_that_the_run_has(
        int participants, double brainFree, double? halfDifference, string verdict)
    {
        var run = Discovery(participants) with
        {
            Accuracy = key => key.Protocol == SeriesKind.BrainFree ? brainFree : 0.8,
            HalfDifference = halfDifference is { } spread ? key => key.Protocol == SeriesKind.Group ? spread : 0 : null,
        };

        var page = run.Build().Overview();

        Assert.Equal($"Did the images matter to the choice? | Brain-free | {verdict}", page.Table("verdicts").Lines()[0]);
        Assert.Contains("This run has no R²", Assert.IsType<Paragraph>(page.Opening[1]).Text);
    }

    // The lead on each of the ten stimuli is its mean, give or take 0.1. That makes t = 30 times the mean.
    [Theory]
    [InlineData(0.1, "Yes (+0.100)", "The images mattered to which words were selected")]
    [InlineData(0.05, "Not shown (+0.050)", "that lead is not established")]
    [InlineData(-0.05, "Not shown (-0.050)", "explain no more variance")]
    [InlineData(-0.1, "No (-0.100)", "explain less variance")]
    public void Variance_explained_decides_whether_the_images_mattered(double lead, string verdict, string firstParagraph)
    {
        var run = Discovery(3) with
        {
            Accuracy = key => key.Protocol == SeriesKind.BrainFree ? 1 : 0.8,
            Explained = (key, stimulus) => key.Protocol == SeriesKind.Group ? lead + (stimulus % 2 == 0 ? 0.1 : -0.1) : 0,
        };

        var page = run.Build().Overview();

        Assert.EndsWith($"| Not tested (-0.200) | {verdict}", page.Table("verdicts").Lines()[0]);
        Assert.Contains(firstParagraph, Assert.IsType<Paragraph>(page.Opening[1]).Text);
        Assert.DoesNotMatch("did not beat|lost to", page.Text());
    }

    [Fact]
    public void A_steady_but_tiny_lead_over_the_brain_free_basis_is_no_verdict()
    {
        var run = Discovery(3) with { Explained = (key, _) => key.Protocol == SeriesKind.Group ? 0.51 : 0.5 };

        var page = run.Build().Overview();

        Assert.Equal(["Not shown (+0.010)", "Yes (+0.010)"], page.Table("verdicts").Rows.Take(2).Select(row => row[^1].Text));
        Assert.Contains("luck in the words", page.Text());
    }

    [Fact]
    public void An_interval_above_zero_is_not_enough_when_participants_disagree()
    {
        var run = Discovery(6) with
        {
            Accuracy = key => key.Protocol != SeriesKind.BrainFree ? 0.8 : key.Participant is "P1" or "P2" ? 0.85 : 0.4,
            HalfDifference = _ => 0,
        };

        var page = run.Build().Overview();

        Assert.EndsWith("Not shown (+0.252)", page.Table("verdicts").Lines()[0]);
        Assert.Contains("| +0.152 | +0.352 | 4 | 2 |", page.Table("controls").Lines()[0]);
    }

    [Fact]
    public void The_words_come_first_and_forms_of_a_stimulus_are_marked()
    {
        var page = (Discovery(2) with { Words = ["watched", "tools", "feet"], Stimuli = ["watch", "foot", "a", "b", "c"] })
            .Build().Overview();

        Assert.Equal(new Headline("watched†, tools, feet†"), page.Opening[0]);
        Assert.Equal(["watch", "", "foot"], page.Table("basis-OMR").Rows.Select(row => row[^1].Text));
    }

    [Theory]
    [InlineData("Dress", "dressed", true)]
    [InlineData("eye", "eyed", true)]
    [InlineData("house", "housing", true)]
    [InlineData("fly", "flies", true)]
    [InlineData("knife", "knives", true)]
    [InlineData("bed", "bedding", true)]
    [InlineData("bed", "bedroom", false)]
    [InlineData("car", "cared", false)]
    [InlineData("car", "card", false)]
    public void A_form_of_a_name_is_an_inflection(string stimulus, string word, bool isForm) =>
        Assert.Equal(isForm ? stimulus : null, new StimulusNames([stimulus]).StimulusOf(word));

    [Fact]
    public void Tables_and_maps_list_the_words_in_the_published_order()
    {
        var run = (Discovery(2) with { HasGrid = true }).Build();
        run = run with { Details = [.. run.Details.Select(detail => detail with { Words = [.. detail.Words.Reverse()] })] };

        var maps = run.FirstParticipant().Blocks.OfType<Figure>().Select(figure => figure.Choice).OfType<string>();

        Assert.Equal(run.Summary.FinalBases[0].Words.Select(word => word.Word), maps);
    }

    // The run's own size is 3, with an R² of 0.1.
    [Theory]
    [InlineData(0.096, 0.099, "2 words is the smallest that comes within 5% of the best (R² 0.096, against R² 0.100 with 3)")]
    [InlineData(0.09, 0.102, "a basis of 3 words is the smallest")]
    [InlineData(0.09, 0.2, "a basis of 5 words does best")]
    public void The_smallest_size_that_is_as_good_as_the_best_is_named(double withTwo, double withFive, string finding)
    {
        var run = (Discovery(1) with { Explained = (_, _) => 0.1 }).Build();
        var key = run.ByStimulus.First(series => series.Key.Protocol == SeriesKind.Group).Key;
        ScoreValue[] sizes = [new(key with { BasisSize = 2 }, withTwo), new(key with { BasisSize = 5 }, withFive)];

        var text = SmallestSize.Finding(new StudyAnalysis(run with { Summary = run.Summary with { AsideValues = sizes } }));

        Assert.Contains(finding, text);
        Assert.Contains("chosen afterwards", text);
    }

    [Theory]
    [InlineData("discover")]
    [InlineData("evaluate")]
    public void Stimuli_nested_in_runs_get_a_notice_before_all_else_and_no_talk_of_chance(string command)
    {
        static StudySummary Nested(StudySummary summary) => summary with { RunBlocks = [0, 0, 0, 0, 0, 1, 1, 1, 1, 1] };
        var run = (Discovery(2) with { Command = command, Categories = ["x", "y"], Accuracy = _ => 0.2, Describe = Nested })
            .Build();

        Assert.All([run.Overview(), run.FirstParticipant()], page =>
        {
            Assert.StartsWith(
                "The stimuli are nested in runs: they fall into 2 sets", Assert.IsType<Notice>(page.Opening[0]).Text);
            Assert.DoesNotMatch("chance is|than chance|>Chance<", HtmlText.Of(page));
        });
    }

    private static SyntheticRun Discovery(int participants) => new()
    {
        Command = "discover",
        Participants = SyntheticRun.Numbered("P", participants),
        Entries = [("counts", Method.Omr.Name)],
    };
}

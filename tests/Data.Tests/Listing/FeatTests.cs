using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;

namespace NeuroBasis.Data.Tests.Listing;

public sealed class FeatTests : Scans
{
    [Theory]
    [InlineData("ann.gfeat")]
    [InlineData("ann.gfeat/cope*.feat")]
    public async Task A_higher_level_is_named_by_the_contrasts_that_it_combines(string responses)
    {
        HigherLevel("ann.gfeat");

        var loaded = await Loads.Study(Inputs(responses));

        await AssertResponses(loaded, runs: 1);
        Assert.Equal("ann", loaded.Study.Participants[0].Name);
    }

    [Fact]
    public async Task A_higher_level_is_no_repeat_of_its_runs()
    {
        Feat("sub-01/run1.feat", run: 1);
        HigherLevel("sub-01/mean.gfeat");

        Assert.Contains("differ in more than their run", await Loads.Refusal(Inputs("sub-01")));
    }

    [Fact]
    public async Task Aligned_copes_are_named_by_the_design_of_their_run()
    {
        Feat("ann/run1.feat", run: 1, "reg_standard/stats");
        Feat("ann/run2.feat", run: 2, "reg_standard/stats");

        var loaded = await Loads.Study(Inputs("ann/run*.feat/reg_standard"));

        await AssertResponses(loaded, runs: 2);
        Assert.Equal(2, loaded.ImageSummary.Participants[0].Runs);
    }

    [Fact]
    public async Task Runs_that_are_registered_differently_need_their_aligned_copes()
    {
        void Register(int run, double shift) =>
            Folder.Write($"ann/run{run}.feat/reg/example_func2standard.mat", $"1 0 0 {shift}  \n0 1 0 0\n0 0 1 0\n0 0 0 1\n");
        Feat("ann/run1.feat", run: 3);
        Feat("ann/run2.feat", run: 4);
        Register(1, 0);
        Register(2, 0);
        await AssertResponses(await Loads.Study(Inputs("ann")), [.. Words.SelectMany(word => new[] { (word, 3), (word, 4) })]);

        Register(2, 6);
        Assert.Contains("Run featregapply", await Loads.Refusal(Inputs("ann")));

        Feat("ann/run1.feat", run: 1, "reg_standard/stats");
        Feat("ann/run2.feat", run: 2, "reg_standard/stats");
        await AssertResponses(await Loads.Study(Inputs("ann")), runs: 2);
        await AssertResponses(await Loads.Study(await ThroughTable(Inputs("ann"))), runs: 2);
    }

    [Fact]
    public async Task A_contrast_between_conditions_is_no_stimulus()
    {
        Feat("ann.feat", run: 1);
        Image("ann.feat/stats/cope7.nii.gz", Junk("difference"));
        var weights = Words.Select(word => string.Join(' ', Words.Select(other => other == word ? "1.0e+00" : "0.0e-00")));
        await File.AppendAllTextAsync(
            Folder["ann.feat/design.con"], Lines(["/ContrastName7\tbarn>cat", "/Matrix", .. weights, "1 -1.0e+00 0 0 0 0"]));

        var loaded = await Loads.Study(Inputs("ann.feat"));

        await AssertResponses(loaded, runs: 1);
        Assert.Equal(Reasons.Comparison, loaded.Tables.Participants[0].Rows[^1].Reason);
    }

    [Fact]
    public async Task A_rerun_is_no_third_run()
    {
        Feat("ann_run1.feat", run: 1);
        Feat("ann_run1+.feat", run: 9);
        Feat("ann_run2.feat", run: 2);

        Assert.Matches(@"run1\+.feat is FEAT's rerun of .*run1.feat", await Loads.Refusal(Inputs("ann_run*.feat")));
        await AssertResponses(await Loads.Study(await ThroughTable(Inputs("ann_run*.feat"))), runs: 2);
    }

    [Fact]
    public async Task The_zeros_of_an_empty_regressor_are_no_presentation()
    {
        Feat("ann/run1.feat", run: 1);
        Feat("ann/run2.feat", run: 2);
        Image("ann/run2.feat/stats/cope1.nii.gz", new double[Voxels]);

        var loaded = await Loads.Study(Inputs("ann"));
        var centred = await Loads.Study(Inputs("ann") with { NormalizeRuns = RunNormalization.Center });
        var inspected = await Inspect(Inputs("ann"));

        await AssertResponses(loaded, [.. Words.Select(word => (word, 1)), .. Words[1..].Select(word => (word, 2))]);
        Assert.All(
            [loaded.Tables, centred.Tables, inspected.Tables],
            tables => Assert.Equal([new(Reasons.Zeros, 1)], tables.Summary.Participants[0].LeftOut.ToList()));
    }

    [TheoryNeeding(Locations.SharedVariable)]
    [InlineData("fsl_default", "", 1, "tone counting vs baseline", null)]
    [InlineData("fsl_group_ols/cope1.feat", "cope1.feat/", 1, "tone counting vs baseline", null)]
    [InlineData("fsl_gamma_basis", "", 6, "tone counting vs baseline|tone counting probe vs baseline", Reasons.BasisFunction)]
    [InlineData("fsl_hrf_fir", "", 3, "tone counting vs baseline", Reasons.BasisFunction)]
    public async Task Real_designs_name_their_copes(string design, string inner, int copes, string stimuli, string? reason)
    {
        foreach (var folder in new[] { $"ann/run1.feat/{inner}", $"ann/run2.feat/{inner}" })
        {
            Enumerable.Range(1, copes).ToList().ForEach(cope => Image($"{folder}stats/cope{cope}.nii", Response("cat", cope)));
            foreach (var file in Directory.GetFiles(Locations.InShared($"formats/feat/{design}")))
            {
                File.Copy(file, Folder[folder + Path.GetFileName(file)]);
            }
        }

        var rows = (await Inspect(Inputs("ann"))).Tables.Participants[0].Rows;

        Assert.Equal(stimuli.Split('|'), rows.Select(row => row.Stimulus).Distinct());
        Assert.Equal(Enumerable.Repeat(reason, 2 * copes), rows.Select(row => row.Reason));
    }

    private void HigherLevel(string folder)
    {
        foreach (var (index, word) in Words.Index())
        {
            Folder.Write($"{folder}/cope{index + 1}.feat/design.con", "/ContrastName1\tgroup mean \n");
            Folder.Write($"{folder}/cope{index + 1}.feat/design.lev", word + "\n");
            Image($"{folder}/cope{index + 1}.feat/stats/cope1.nii.gz", Response(word));
        }
    }
}

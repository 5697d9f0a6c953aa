using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Tests.Loading;

namespace NeuroBasis.Data.Tests.Listing;

/// <summary>Only repeats are averaged. In the patterns, {0} is a word and {1} a run.</summary>
public sealed class RepeatTests : Scans
{
    [Theory]
    [InlineData("sub-01")]
    [InlineData("sub-01/*_statmap.nii")]
    public async Task Of_the_maps_of_a_contrast_the_effect_is_taken(string responses)
    {
        foreach (var statistic in new[] { "effect", "variance", "t", "z", "p" })
        {
            PerWord(
                $"sub-01/sub-01_contrast-{{0}}_stat-{statistic}_statmap.nii", statistic == "effect" ? Response : JunkIn, runs: 1);
        }

        var loaded = await Loads.Study(Inputs(responses));

        await AssertResponses(loaded, runs: 1);
        Assert.Equal(4 * Words.Length, loaded.ImageSummary.Participants[0].LeftOut[Reasons.OtherStatistic]);
    }

    [Theory]
    [InlineData("sub-01_run-{1}_contrast-{0}_statmap.nii", "sub-01_contrast-{0}_statmap.nii", "may be the mean over runs")]
    [InlineData("sub-01_ses-{1}_desc-{0}.nii", "sub-01_desc-{0}.nii", "may be the mean over runs")]
    [InlineData("{0}_run{1}_beta.nii", "{0}_run{1}_tstat.nii", "different statistics")]
    [InlineData("{0}_run{1}.nii", "{0}_run{1}.nii.gz", "differ in more than")]
    [InlineData("sub-01_run-{1}_desc-{0}.nii", "sub-01_run-{1}_desc-{0}_smoothed.nii", "differ in more than")]
    [InlineData("sub-01_run-{1}_desc-{0}_betas.nii", "sub-01_run-{1}_desc-{0}_bold.nii", "several kinds of file")]
    public async Task Files_per_word_that_are_no_repeats_are_a_question(string responses, string others, string question)
    {
        PerWord("ann/" + responses, Response, runs: 2);
        PerWord("ann/" + others, JunkIn, runs: 2);

        Assert.Matches($"{question}.*--images", await Loads.Refusal(Inputs("ann")));
        await AssertResponses(await Loads.Study(await ThroughTable(Inputs("ann"))), runs: 2);
    }

    [Theory]
    [InlineData("desc-beta_bold", "desc-tstat_bold", "different statistics")]
    [InlineData("desc-lss_betas", "desc-lssSmooth_betas", "differ in more than")]
    [InlineData("space-T1w_betas", "space-MNI152_betas", "differ in more than")]
    public async Task Files_per_run_that_are_no_repeats_are_a_question(string responses, string others, string question)
    {
        foreach (var run in new[] { 1, 2 })
        {
            Image($"sub-01_run-{run}_{responses}.nii", Words.Select(word => Response(word, run)));
            Image($"sub-01_run-{run}_{others}.nii", Words.Select(Junk));
            Folder.Write($"sub-01_run-{run}_events.tsv", Lines(["trial_type", .. Words]));
        }

        Assert.Contains(question, await Loads.Refusal(Inputs("*.nii")));
        await AssertResponses(await Loads.Study(await ThroughTable(Inputs("*.nii"))), runs: 2);
    }

    [Theory]
    [InlineData("sub-01_ses-1_betas", "sub-01_ses-2_run-1_betas", false)]
    [InlineData("sub-01_dir-AP_run-1_betas", "sub-01_dir-PA_run-1_betas", false)]
    [InlineData("sub-01_task-words_betas", "sub-01_task-pictures_run-1_betas", true)]
    public async Task Sessions_and_tasks_are_repeats(string one, string other, bool isWarned)
    {
        Image($"{one}.nii", Words.Select(word => Response(word)));
        Image($"{other}.nii", Words.Select(word => Response(word)));

        var loaded = await Loads.Study(Inputs("*.nii") with { StimulusNames = [Folder.Write("names.list", Lines(Words))] });

        Assert.Equal(2, loaded.Study.Participants[0].Presentations.Count);
        Assert.Equal(isWarned, loaded.Warnings.Any(warning => warning.Contains("are averaged as repeats")));
    }

    private static double[] JunkIn(string word, int run) => Junk(word + run);

    private void PerWord(string pattern, Func<string, int, double[]> image, int runs)
    {
        for (var run = 1; run <= runs; run++)
        {
            Array.ForEach(Words, word => Image(string.Format(null, pattern, word, run), image(word, run)));
        }
    }
}

using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;
using PureHDF;

namespace NeuroBasis.Data.Tests.Listing;

/// <summary>Every image gets its own name, and none vanishes.</summary>
public sealed class NamingTests : Scans
{
    [Theory]
    [InlineData("mask")]
    [InlineData("gas_mask")]
    [InlineData("label")]
    [InlineData("yo_yo")]
    [InlineData("route_66")]
    public async Task Any_word_can_name_a_file(string word)
    {
        string[] words = [.. Words, word];
        Array.ForEach(words, name => Image($"ann/{name}.nii.gz", Response(name)));

        await AssertResponses(await Loads.Study(Inputs("ann")), runs: 1, words);
        await AssertResponses(await Loads.Study(await ThroughTable(Inputs("ann"))), runs: 1, words);
    }

    [Fact]
    public async Task A_true_mask_among_files_per_word_stays_one_and_has_its_row()
    {
        Array.ForEach(Words, name => Image($"ann/{name}.nii.gz", Response(name)));
        Image("ann/mask.nii.gz", [.. Enumerable.Range(0, Voxels).Select(voxel => voxel < 10 ? 1.0 : 0)]);

        foreach (var loaded in new[] { await Loads.Study(Inputs("ann")), await Loads.Study(await ThroughTable(Inputs("ann"))) })
        {
            Assert.Equal(10, loaded.Study.Participants[0].VoxelCount);
            Assert.Equal(Reasons.SideFile, loaded.Tables.Participants[0].Rows[^1].Reason);
        }
    }

    [Theory]
    [InlineData(null, "ice cream")]
    [InlineData("ice cream", "ice cream")]
    [InlineData("iceCream", "icecream")]
    public async Task A_bids_label_in_camel_case_is_several_words_unless_the_features_join_them(string? row, string expected)
    {
        Array.ForEach(Words, name => Image($"sub-01/sub-01_contrast-{name}_statmap.nii", Response(name)));
        Image("sub-01/sub-01_contrast-iceCream_statmap.nii", Response(expected));
        var inputs = Inputs("sub-01") with { DropMissing = true };

        var loaded = await Loads.Study(row is null ? inputs : inputs with { Features = OwnFeatures([.. Words, row]) });

        await AssertResponses(loaded, runs: 1, [.. Words, expected]);
    }

    [Fact]
    public async Task Events_that_are_not_in_the_order_of_time_are_a_question()
    {
        string[] shown = ["dog", "barn", "hammer", "cow", "cat", "chisel"];
        Image("sub-01_betas.nii", shown.Select(word => Response(word)));
        Folder.Write(
            "sub-01_events.tsv", Lines(["onset\ttrial_type", .. Words.Select(word => $"{shown.IndexOf(word)}\t{word}")]));

        Assert.Matches("onsets .* are out of order.*sort the rows by onset", await Loads.Refusal(Inputs("sub-01_betas.nii")));
        await AssertResponses(await Loads.Study(await ThroughTable(Inputs("sub-01_betas.nii"))), runs: 1);
    }

    [Fact]
    public async Task The_image_of_a_button_press_is_no_presentation_of_the_word_in_its_row()
    {
        Image("betas.nii", Words.SelectMany(word => new[] { Response(word), Junk(word) }));
        Folder.Write("betas_events.tsv", Lines(["trial_type\tword", .. Words.Select(word => $"read\t{word}\nresponse\t{word}")]));

        await AssertResponses(await Loads.Study(Inputs("betas.nii")), runs: 1);
    }

    [Fact]
    public async Task Events_in_a_matrix_in_memory_get_a_warning_and_can_be_ignored()
    {
        string[] names = [.. Words, "fixation"];
        var matrix = new NamedMatrix { Name = "P1", Stimuli = names, Rows = [.. names.Select(name => Response(name))] };
        var inputs = Inputs() with { Images = [matrix] };

        Assert.Contains((await Loads.Study(inputs)).Warnings, warning => warning.Contains("may be events: 'fixation'"));
        await AssertResponses(await Loads.Study(inputs with { IgnoreEvents = ["fix*"] }), runs: 1);
    }

    [Theory]
    [InlineData("{0}", "{0}_derivative")]
    [InlineData("{0}#0_Coef", "{0}#0_Tstat")]
    [InlineData("{0}_delay_2", "{0}_delay_0")]
    public async Task What_comes_with_a_response_is_no_stimulus_of_its_own(string response, string other)
    {
        Image("betas.nii", Words.SelectMany(word => new[] { Response(word), Junk(word) }));
        Folder.Write("betas.txt", Lines(Words.Select(word => string.Format(null, $"{response}\n{other}", word))));
        var inputs = Inputs("betas.nii");
        if (response.Contains("delay"))
        {
            Assert.Contains("2 basis functions or time bins", await Loads.Refusal(inputs));
            inputs = await ThroughTable(inputs, line => line.Contains("delay_2") ? line.Replace("false", "true") : line);
        }

        await AssertResponses(await Loads.Study(inputs), runs: 1);
    }

    [Fact]
    public async Task Onsets_may_start_again_with_each_run()
    {
        Image("betas.nii", [.. Words.Select(word => Response(word)), .. Words.Select(word => Response(word, 2))]);
        var run = Words.Select((word, onset) => $"{onset}\t{word}").ToList();
        Folder.Write("betas_events.tsv", Lines(["onset\ttrial_type", .. run, .. run]));

        await AssertResponses(await Loads.Study(Inputs("betas.nii")), runs: 2);
    }

    [Theory]
    [InlineData("73KID", 1, "nsdId", 0)]
    [InlineData("nsdId", 0, "73KID", 1)]
    [InlineData("73KID", 1, "73KID", 1)]
    public async Task Pictures_that_are_counted_from_different_starts_get_their_own_features(
        string names, int firstName, string features, int firstRow)
    {
        static string[] Numbers(int first, int count) => [.. Enumerable.Range(first, count).Select(number => $"{number}")];
        Image("betas.nii", Numbers(firstRow, 6).Select(number => Response(number)));
        var trials = Folder.Write("responses.tsv", Lines([$"RUN\t{names}", .. Numbers(firstName, 6).Select(id => $"1\t{id}")]));
        var inputs =
            Inputs("betas.nii") with { StimulusNames = [trials], Features = OwnFeatures(Numbers(firstRow, 8), features) };

        await AssertResponses(await Loads.Study(inputs), runs: 1, Numbers(firstRow, 6));
        await AssertResponses(await Loads.Study(await ThroughTable(inputs)), runs: 1, Numbers(firstRow, 6));
    }

    [Theory]
    [InlineData("catch", true, Reasons.Event)]
    [InlineData("CATCH*", false, Reasons.Ignored)]
    public async Task Catch_trials_are_left_out_and_an_entry_that_matches_nothing_is_reported(
        string entry, bool isReported, string reason)
    {
        Image("sub-01_betas.nii", [Junk("catch"), .. Words.Select(word => Response(word))]);
        var files = Words.Select(word => $"0\t{word}/{word}_01s.jpg");
        Folder.Write("sub-01_conditions.tsv", Lines(["\timage_filename", "0\tcatch008.jpg", .. files]));

        var loaded = await Loads.Study(Inputs("sub-01_betas.nii") with { IgnoreEvents = [entry] });

        await AssertResponses(loaded, runs: 1);
        Assert.Equal(reason, loaded.Tables.Participants[0].Rows[0].Reason);
        Assert.Equal(isReported, loaded.Warnings.Any(warning => warning.Contains("no image or event is named 'catch'")));
    }

    [Fact]
    public async Task A_participant_need_not_have_seen_the_last_condition()
    {
        int[] order = [3, 0, 5, 1, 4, 2, 0, 1, 2, 3, 4, 5];
        var trials = order.Select((word, trial) => Response(Words[word], 1 + (trial / 6))).ToList();
        double[] values = [.. Enumerable.Range(0, Voxels).SelectMany(voxel => trials.Select(image => image[voxel]))];
        Directory.CreateDirectory(Folder["ann"]);
        new H5File { ["betasmd"] = new H5Dataset(values, fileDims: [Voxels, 12]) }.Write(Folder["ann/TYPEB_FITHRF.hdf5"]);
        new H5File { ["stimorder"] = order }.Write(Folder["ann/DESIGNINFO.h5"]);
        var inputs = Inputs("ann") with { StimulusNames = [Folder.Write("conditions.txt", Lines([.. Words, "tent"]))] };

        var loaded = await Loads.Study(inputs);

        await AssertResponses(loaded, runs: 2);
        Assert.Contains(loaded.Warnings, warning => warning.Contains("no trial has the last 1 of the conditions"));
        var withHeading = Folder.Write("conditions.txt", Lines(["condition", .. Words]));
        await AssertResponses(await Loads.Study(inputs with { StimulusNames = [withHeading] }), runs: 2);
    }

    [Fact]
    public async Task The_arrays_of_two_hemispheres_are_set_side_by_side()
    {
        Directory.CreateDirectory(Folder["subj01"]);
        foreach (var (run, side, part) in new[] { (1, "lh", ..10), (1, "rh", 10..), (2, "lh", ..10), (2, "rh", 10..) })
        {
            double[] values = [.. Words.SelectMany(word => Response(word, run)[part])];
            new H5File { ["betas"] = new H5Dataset(values, fileDims: [6, (ulong)values.Length / 6]) }
                .Write(Folder[$"subj01/{side}.betas_session0{run}.hdf5"]);
        }

        var inputs = Inputs("subj01") with { StimulusNames = [Folder.Write("names.list", Lines([.. Words, .. Words]))] };

        await AssertResponses(await Loads.Study(inputs), runs: 2);
        await AssertResponses(await Loads.Study(await ThroughTable(inputs)), runs: 2);
        var oneSided = await ThroughTable(inputs, line => line.Contains("rh.") ? line.Replace("cat,true", "cat,false") : line);
        Assert.Contains("no like row for the other hemisphere", await Loads.Refusal(oneSided));
    }

    [Theory]
    [InlineData(RunNormalization.None)]
    [InlineData(RunNormalization.ZScore)]
    public async Task The_rounded_zeros_around_a_brain_of_scaled_integers_are_no_voxels(RunNormalization normalization)
    {
        const int Brain = 8, HeaderBytes = 352, TypeOffset = 70, SlopeOffset = 112;
        foreach (var (index, word) in Words.Index())
        {
            var slope = 0.1f + (index / 100f);
            var intercept = 1.234f + index;
            var bytes = await File.ReadAllBytesAsync(Image($"ann/{word}_run1.nii", Response(word)));
            var stored = Response(word)
                .Select((value, voxel) => (short)Math.Round(((voxel < Brain ? value : 0) - intercept) / slope));
            new byte[] { 4, 0, 16, 0 }.CopyTo(bytes, TypeOffset);
            BitConverter.GetBytes(slope).Concat(BitConverter.GetBytes(intercept)).ToArray().CopyTo(bytes, SlopeOffset);
            await File.WriteAllBytesAsync(
                Folder[$"ann/{word}_run1.nii"], [.. bytes[..HeaderBytes], .. stored.SelectMany(BitConverter.GetBytes)]);
        }

        var loaded = await Loads.Study(Inputs("ann") with { NormalizeRuns = normalization });

        Assert.Equal(Enumerable.Range(0, Brain), loaded.Study.Participants[0].Grid!.Cells);
    }

    [Theory]
    [InlineData(1e-6, RunNormalization.None, 8)]
    [InlineData(1e-12, RunNormalization.ZScore, 8)]
    [InlineData(5e-4, RunNormalization.None, Voxels)]
    public async Task Dust_around_a_brain_of_floats_is_dropped_but_weak_voxels_stay(
        double scale, RunNormalization normalization, int expected)
    {
        foreach (var word in Words)
        {
            Image($"ann/{word}_run1.nii", [.. Response(word).Select((value, voxel) => voxel < 8 ? value : scale * value)]);
        }

        var loaded = await Loads.Study(Inputs("ann") with { NormalizeRuns = normalization });

        Assert.Equal(expected, loaded.Study.Participants[0].VoxelCount);
    }
}

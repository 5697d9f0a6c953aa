using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Tests.Loading;

namespace NeuroBasis.Data.Tests.Listing;

public sealed class SpmTests : Scans
{
    private const string Fir = "Finite Impulse Response";

    [Theory]
    [InlineData(Fir, 3)]
    [InlineData("Gamma functions", 2)]
    [InlineData(null, 5)]
    public async Task A_model_with_time_bins_stops_until_one_is_chosen(string? basis, int bins)
    {
        var betas =
            from word in Words
            from bin in Enumerable.Range(1, bins)
            select ($"Sn(1) {word}*bf({bin})", bin == 2 ? Response(word) : Junk(word));
        var inputs = Inputs(Spm(betas, basis));

        Assert.Matches($"has {bins} basis functions or time bins.*--images", await Loads.Refusal(inputs));
        var chosen = await ThroughTable(inputs, line => line.Contains("bf(2)") ? line.Replace(",false,", ",TRUE,") : line);
        await AssertResponses(await Loads.Study(chosen), runs: 1);
    }

    [Fact]
    public async Task The_files_of_one_bin_are_the_users_choice()
    {
        Spm(Words.SelectMany(word =>
            new[] { ($"Sn(1) {word}*bf(1)", Junk(word)), ($"Sn(1) {word}*bf(2)", Response(word)) }), Fir);

        var loaded = await Loads.Study(Inputs([.. Words.Select((_, index) => $"spm/beta_{(2 * index) + 2:0000}.nii")]));

        await AssertResponses(loaded, runs: 1);
        Assert.Contains(loaded.Warnings, warning => warning.Contains($"function 2 of the basis '{Fir}'"));
    }

    [Theory]
    [InlineData("Sn(1) cat*bf(1)xdog*bf(1)", Reasons.Nuisance)]
    [InlineData("Sn(1) catxRT^1*bf(1)", Reasons.Nuisance)]
    [InlineData("Sn(1) constant", Reasons.Nuisance)]
    [InlineData("Sn(1) cat*bf(2)", Reasons.Derivative)]
    [InlineData("Sn(1) fixation*bf(1)", Reasons.Event)]
    [InlineData("Sn(1) Button press*bf(1)", Reasons.Event)]
    public async Task A_regressor_of_no_stimulus_has_a_row_that_says_so(string regressor, string reason)
    {
        var loaded = await Loads.Study(Inputs(Spm([.. Betas(Words), (regressor, Junk("x"))], "hrf (with time derivative)")));

        await AssertResponses(loaded, runs: 1);
        var row = loaded.Tables.Participants[0].Rows[^1];
        Assert.Equal((regressor, reason), (row.Label, row.Reason));
    }

    [Fact]
    public async Task A_response_is_an_event_beside_other_events_and_may_be_a_word_otherwise()
    {
        var alone = await Loads.Study(Inputs(Spm(Betas([.. Words, "response"]))));
        var among = await Loads.Study(Inputs(Spm(Betas([.. Words, "response", "fixation", "instructions"]))));
        var listed = await Loads.Study(
            Inputs("spm") with { StimulusTable = Folder.Write("stimuli.csv", Lines(["stimulus", .. Words, "Fixation"])) });

        await AssertResponses(alone, runs: 1, [.. Words, "response"]);
        Assert.Contains(alone.Warnings, warning => warning.Contains("may be events: 'response'"));
        await AssertResponses(among, runs: 1);
        Assert.Contains(among.Warnings, warning => warning.Contains("'response', 'fixation', 'instructions' show no stimulus"));
        await AssertResponses(listed, runs: 1, [.. Words, "fixation"]);
    }

    [Theory]
    [InlineData("\nchair", "chair", null)]
    [InlineData("Käse", "Käse", "hrf")]
    [InlineData("Käse", "Käse", null)]
    public async Task A_name_may_have_a_line_break_or_an_accent(string written, string word, string? basis)
    {
        var inputs = Inputs(Spm([.. Betas(Words), ($"Sn(1) {written}*bf(1)", Response(word))], basis));

        await AssertResponses(await Loads.Study(inputs), runs: 1, [.. Words, word]);
        await AssertResponses(await Loads.Study(await ThroughTable(inputs)), runs: 1, [.. Words, word]);
    }

    [Fact]
    public async Task The_design_beats_the_headers_and_knows_the_betas_of_an_older_model()
    {
        Spm([.. Words.Select(word => ("Sn(1) old*bf(1)", Response(word))), ("Sn(1) cat*bf(1)", Junk("cat"))]);
        await File.WriteAllBytesAsync(Folder["spm/SPM.mat"], SpmMat.Bytes([.. Betas(Words).Select(beta => beta.Name)], "hrf"));

        var loaded = await Loads.Study(Inputs("spm"));

        await AssertResponses(loaded, runs: 1);
        Assert.Equal(1, loaded.ImageSummary.Participants[0].LeftOut[Reasons.OlderModel]);
        Assert.Contains(loaded.Inputs, input => input.Name == "SPM.mat");
    }

    [Fact]
    public async Task A_list_of_regressors_names_their_conditions()
    {
        string[] labels = [.. Words.Select(word => $"1\t{word}*bf(1)"), "1\tR1", .. Words.Select(word => $"2\t{word}*bf(1)")];
        Image("betas.nii", [.. Words.Select(word => Response(word)), Junk("R1"), .. Words.Select(word => Response(word, 2))]);
        var names = Folder.Write("labelfold.tsv", Lines(["folds\tlabels", .. labels]));

        await AssertResponses(await Loads.Study(Inputs("betas.nii") with { StimulusNames = [names] }), runs: 2);
    }

    [FactNeeding(Locations.SharedVariable)]
    public async Task A_real_design_declares_its_time_bins()
    {
        Enumerable.Range(1, 21).ToList().ForEach(number => Image($"spm/beta_{number:0000}.nii", Response("cat", number)));
        File.Copy(Locations.InShared("formats/spm/spm_hrf_fir/SPM.mat"), Folder["spm/SPM.mat"]);

        var found = await Inspect(Inputs("spm"));

        Assert.Contains($"10 basis functions or time bins for each condition ({Fir})", Assert.Single(found.Doubts));
        Assert.Equal(["to", "task001 co", ""], found.Tables.Participants[0].Rows.Select(row => row.Stimulus).Distinct());
    }

    private static IEnumerable<(string Name, double[] Image)> Betas(string[] words) =>
        words.Select(word => ($"Sn(1) {word}*bf(1)", Response(word)));
}

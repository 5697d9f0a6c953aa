using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;
using NeuroBasis.Evaluation.Studies;
using static NeuroBasis.Data.Tests.Brains.LayoutFiles;

namespace NeuroBasis.Data.Tests.Brains;

[Collection(nameof(LayoutFiles))]
public sealed class LayoutTests(LayoutFiles files)
{
    [TheoryNeeding(Locations.PythonVariable)]
    [InlineData("bids", null, "sub-01", 12)]
    [InlineData("bids/sub-01/func/*_betas.nii.gz", null, "sub-01", 12)]
    [InlineData("things", null, "sub-01", 12)]
    [InlineData("spm", null, "spm", 12)]
    [InlineData("spm/beta_*", "names.list", "spm", 12)]
    [InlineData("spm-pairs", null, "spm-pairs", 12)]
    [InlineData("analyze.img", "names.list", "analyze", 0)]
    [InlineData("fsl", null, "fsl", 12)]
    [InlineData("fsl/run*.feat", null, "fsl", 12)]
    [InlineData("trials", null, "trials", 12)]
    [InlineData("tables", null, "tables", 12)]
    [InlineData("nilearn", null, "sub-01", 0)]
    [InlineData("glmsingle", "words.list", "glmsingle", 12)]
    [InlineData("glmsingle", "names.list", "glmsingle", 12)]
    [InlineData("glmsingle-python", "names.list", "glmsingle-python", 0)]
    [InlineData("M01", null, "M01", 12)]
    [InlineData("M01/*.mat", null, "M01", 12)]
    [InlineData("nsd/*.hdf5", "names.list", "nsd", 12)]
    [InlineData("plain.h5", null, "plain", 12)]
    [InlineData("latest.h5", null, "latest", 12)]
    [InlineData("arrays.npz", null, "arrays", 0)]
    [InlineData("last.npy", "names.list", "last", 0)]
    [InlineData("first.npy", "names.list", "first", 0)]
    [InlineData("volumes.mat", null, "volumes", 0)]
    [InlineData("sub-01_betas.dscalar.nii", null, "sub-01_betas", 0)]
    [InlineData("gifti/*.gii", null, "sub-01", 0)]
    [InlineData("matrix.func.gii", "names.list", "matrix", 0)]
    public async Task Every_layout_gives_the_images_of_the_same_numbers_in_one_table(
        string responses, string? names, string name, int runs)
    {
        var (clean, loaded) = (await Only(files.Inputs("clean.csv")), await Loads.Study(files.Inputs(responses, names)));

        var participant = Assert.Single(loaded.Study.Participants);
        Assert.Equal((name, 12, null), (participant.Name, participant.Presentations.Count, loaded.Study.RunBlocks));
        Assert.Equal(clean.Images, InCellOrder(participant, participant.Images));
        Assert.Equal(clean.Presentations, participant.Presentations.Select(round => InCellOrder(participant, round)));
        Assert.Contains(loaded.Readings, line => line.StartsWith($"{name}: ", StringComparison.Ordinal)
            && line.Contains($"120 images of 10 stimuli{(runs > 0 ? $" in {runs} runs" : "")},", StringComparison.Ordinal));
        Assert.DoesNotContain(loaded.Warnings, warning => warning.Contains("repeats", StringComparison.Ordinal));
        await AssertSameThroughTable(files.Inputs(responses, names), loaded);
    }

    [FactNeeding(Locations.PythonVariable)]
    public async Task Each_session_takes_its_own_rows_of_a_table_of_all_sessions()
    {
        var (clean, numbered) = (await Only(files.Inputs("clean.csv")), await Only(files.Inputs("nsd", "nsd.tsv")));

        // The stimuli are in the order 1, 10, 2, 3...
        Assert.Equal(clean.Image(9).ToArray(), numbered.Image(1).ToArray(), (left, right) => Math.Abs(left - right) < 1e-9);
    }

    [TheoryNeeding(Locations.PythonVariable)]
    [InlineData("bids", RunNormalization.ZScore, "zscore.csv")]
    [InlineData("spm", RunNormalization.Center, "center.csv")]
    [InlineData("plain.h5", RunNormalization.ZScore, "zscore.csv")]
    [InlineData("clean.csv", RunNormalization.ZScore, "zscore.csv")]
    [InlineData("M01", RunNormalization.ZScore, "zscore.csv")]
    public async Task Runs_are_normalised_as_numpy_does_it(string responses, RunNormalization kind, string expected)
    {
        var (clean, normalised) =
            (await Only(files.Inputs(expected)), await Only(files.Inputs(responses) with { NormalizeRuns = kind }));

        Assert.Equal(clean.Images, InCellOrder(normalised, normalised.Images), (left, right) => Math.Abs(left - right) < 1e-12);
    }

    [FactNeeding(Locations.PythonVariable)]
    public async Task Runs_that_are_unknown_cannot_be_normalised() => Assert.Contains(
        "needs each image's run", await Loads.Refusal(files.Inputs("nilearn") with { NormalizeRuns = RunNormalization.Center }));

    [TheoryNeeding(Locations.PythonVariable)]
    [InlineData("glmsingle-python/TYPED_FITHRF_GLMDENOISE_RR.npy", "pickled.*python -c")]
    [InlineData("stats+tlrc.HEAD", @"3dAFNItoNIFTI -prefix \S*stats.nii.gz")]
    [InlineData("lh.betas.mgh", @"mri_convert \S*lh.betas.mgh \S*lh.betas.func.gii")]
    [InlineData("big-endian.h5", "big-endian numbers in HDF5, which is not supported")]
    [InlineData("lzf.h5", "a compression other than gzip, which is not supported")]
    [InlineData(".", "several kinds of file")]
    public async Task What_is_not_read_is_refused_with_the_remedy(string responses, string pattern) =>
        Assert.Matches(pattern, await Loads.Refusal(files.Inputs(responses, "names.list")));

    [FactNeeding(Locations.PythonVariable)]
    public async Task The_line_that_converts_a_pickle_gives_a_file_that_is_read()
    {
        using var folder = new TempFolder();
        File.Copy(files["glmsingle-python/TYPED_FITHRF_GLMDENOISE_RR.npy"], folder["a.npy"]);
        var inputs = files.Inputs("clean.csv", "names.list");
        var line = (await Loads.Refusal(inputs with { Responses = [folder["a.npy"]] })).Split("with: python")[1];

        ChildProcess.Run("sh", ["-c", Locations.Python + line]).Succeeded();

        var converted = await Only(inputs with { Responses = [folder["a.npz"]] });
        Assert.Equal((await Only(files.Inputs("clean.csv"))).Images, InCellOrder(converted, converted.Images));
    }

    [FactNeeding(Locations.PythonVariable)]
    public void Files_on_different_grids_are_an_error_that_names_both()
    {
        ResponseSource Source(string name) => new(files[name]) { NamesFile = files["names.list"] };

        Arrays.ArraySamples.AssertRefused(
            $"{files["series.nii.gz"]} and {files["shifted.nii.gz"]} are of one participant, but lie on different grids",
            () => ResponseReader.Open([Source("series.nii.gz"), Source("shifted.nii.gz")]));
    }

    [FactNeeding(Locations.PythonVariable)]
    public async Task Nibabel_finds_our_maps_in_the_places_that_the_data_came_from()
    {
        using var folder = new TempFolder();
        async Task<(Participant Person, double[] Map)> Back(string responses, string? names, string atlas)
        {
            var person = await Only(files.Inputs(responses, names) with { Atlases = [files[atlas]], Roi = ["12"] });
            return (person, [.. person.Presentations[0].Take(person.VoxelCount).Select(value => (double)value)]);
        }

        var volume = await Back("series.nii.gz", "names.list", "atlas.nii.gz");
        NiftiWriter.Write(folder["map.nii.gz"], volume.Person.Grid!, volume.Map);
        var dense = await Back("sub-01_betas.dscalar.nii", null, "atlas.dlabel.nii");
        foreach (var (person, map) in new[] { dense, await Back("gifti", null, "atlas.L.label.gii") })
        {
            SurfaceWriter.Files(person.Surface!, ["a <map>"], () => map).ToList()
                .ForEach(file => file.Write(folder["map" + file.Ending]));
        }

        Assert.Equal("in place", ChildProcess.Python("""
            import os, sys, nibabel, numpy as np
            given, made = (lambda name, folder=folder: nibabel.load(os.path.join(folder, name)) for folder in sys.argv[1:])
            ant = open(os.path.join(sys.argv[1], 'names.list')).read().split().index('ant')
            expected = given('series.nii.gz').get_fdata()[..., ant] * (given('atlas.nii.gz').get_fdata() == 12)
            volume = made('map.nii.gz')
            assert (volume.get_fdata() == expected).all() and volume.header.get_xyzt_units()[0] == 'mm'
            for form, code in volume.get_sform(coded=True), volume.get_qform(coded=True):
                assert code == 4 and np.allclose(form, given('series.nii.gz').affine)
            dense = made('map.dscalar.nii')
            assert (dense.get_fdata() == expected.ravel('F')).all() and list(dense.header.get_axis(0).name) == ['a <map>']
            assert dense.header.get_axis(1) == given('sub-01_betas.dscalar.nii').header.get_axis(1)
            left, right = made('map.L.func.gii'), made('map.R.func.gii')
            assert (np.concatenate([left.agg_data(), right.agg_data()]) == expected.ravel('F')).all()
            assert right.meta['AnatomicalStructurePrimary'] == 'CortexRight' and len(right.agg_data()) == 24
            print('in place')
            """, files[""], folder.Path).Trim());
    }

    /// <summary>The table that inspect writes is that of the run, and gives the run's images.</summary>
    private static async Task AssertSameThroughTable(StudyInputs inputs, LoadedStudy direct)
    {
        using var folder = new TempFolder();
        var found = await StudyInspector.InspectAsync(inputs, new Progress<ProgressUpdate>(), CancellationToken.None);
        var table = folder.Write("images.csv", found.Tables.Files(folder.Path).First().Text);

        var listed = await Loads.Study(inputs with { Responses = [], StimulusNames = [], ImageTable = table });

        Assert.Equal(direct.Tables.Files(folder.Path), found.Tables.Files(folder.Path));
        Assert.Equal(File.ReadLines(table).Append("").Order(), listed.Tables.Files(folder.Path).First().Text.Split('\n').Order());
        Assert.Equal(direct.Study.Participants[0].Images, listed.Study.Participants[0].Images);
        Assert.Equal(direct.Study.Participants[0].Presentations, listed.Study.Participants[0].Presentations);
    }

    private static T[] InCellOrder<T>(Participant participant, T[] images)
    {
        var ordered = new T[images.Length];
        for (var at = 0; at < images.Length; at++)
        {
            var voxel = at % participant.VoxelCount;
            ordered[at - voxel + (participant.Grid?.Cells[voxel] ?? voxel)] = images[at];
        }

        return ordered;
    }
}

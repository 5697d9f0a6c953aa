using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;
using static NeuroBasis.Data.Tests.Brains.LayoutFiles;

namespace NeuroBasis.Data.Tests.Brains;

/// <summary>The atlas has the numbers 0, 7, 7 and 12 along the first axis.</summary>
[Collection(nameof(LayoutFiles))]
public sealed class RegionTests(LayoutFiles files) : IDisposable
{
    private readonly TempFolder _folder = new();

    private StudyInputs Series => files.Inputs("series.nii.gz", "names.list");

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding(Locations.PythonVariable)]
    [InlineData("series.nii.gz", "atlas.nii.gz")]
    [InlineData("series.nii.gz", "finer.nii.gz")]
    [InlineData("series.nii.gz", "turned.nii.gz")]
    [InlineData("last.npy", "atlas.nii.gz")]
    [InlineData("nsd", "atlas.nii.gz")]
    [InlineData("sub-01_betas.dscalar.nii", "atlas.dlabel.nii")]
    [InlineData("gifti", "atlas.R.label.gii")]
    [InlineData("M01", null)]
    public async Task Every_voxel_gets_its_region_and_a_region_can_be_kept(string responses, string? atlas)
    {
        var inputs = files.Inputs(responses, atlas is null ? null : "names.list") with
        {
            Atlases = atlas is null ? [] : [files[atlas]],
            AtlasLabels = atlas?.EndsWith(".gz", StringComparison.Ordinal) == true
                ? _folder.Write("dseg.tsv", "index\tname\n7\tFront\n12\tBack\n")
                : null,
        };
        var (whole, back) = (await Only(inputs), await Only(inputs with { Roi = ["back"] }));

        int[] regionOfColumn = [-1, 0, 0, 1];
        Assert.Equal(["Front", "Back"], whole.Regions!.Names);
        Assert.Equal(
            (whole.Grid?.Cells ?? whole.Surface!.Places!).Select(cell => regionOfColumn[cell % 4]), whole.Regions.OfVoxel);
        Assert.Equal(whole.Images.Where((_, at) => whole.Regions.OfVoxel[at % 60] == 1), back.Images);
        Assert.Equal(back.Grid is null ? null : atlas is null ? 60 : 45, back.Grid?.Outline?.Length);
    }

    [TheoryNeeding(Locations.PythonVariable)]
    [InlineData("probable.nii.gz", null, 45, "15 that are negative or nearly zero are outside")]
    [InlineData("probable.nii.gz", 0.5, 30, null)]
    [InlineData("turned.nii.gz", null, 45, "has several values, from 7 to 12")]
    [InlineData("finer.nii.gz", 7.0, 15, null)]
    public async Task A_mask_keeps_what_is_above_its_threshold(string mask, double? threshold, int voxels, string? warning)
    {
        var loaded = await Loads.Study(Series with { Masks = [files[mask]], MaskThreshold = threshold });

        Assert.Equal(voxels, loaded.Study.Participants[0].VoxelCount);
        Assert.Equal(warning is null ? 0 : 1, loaded.Warnings.Count);
        Assert.All(loaded.Warnings, text => Assert.Contains(warning!, text));
    }

    [TheoryNeeding(Locations.PythonVariable)]
    [InlineData(null, "7", "--atlas FILE")]
    [InlineData("atlas.nii.gz", "8", "a region '8'.*lie in '7', '12'")]
    [InlineData("probable.nii.gz", "1", "--mask-threshold")]
    [InlineData("atlas.dlabel.nii", "7", "lies on a surface")]
    [InlineData("series.nii.gz", "7", "has 120 volumes")]
    public async Task Regions_that_cannot_be_found_are_refused(string? atlas, string roi, string pattern) =>
        Assert.Matches(pattern, await Loads.Refusal(Series with { Atlases = atlas is null ? [] : [files[atlas]], Roi = [roi] }));

    [FactNeeding(Locations.PythonVariable)]
    public async Task The_columns_of_a_table_get_their_regions_from_a_list()
    {
        var atlas = _folder.Write("regions.txt", string.Join('\n', Enumerable.Range(0, 60).Select(voxel => voxel / 2)));

        var kept = await Only(files.Inputs("clean.csv") with { Atlases = [atlas], Roi = ["1", "29"] });

        Assert.Equal(["v2", "v3", "v58", "v59"], kept.VoxelNames);
    }
}

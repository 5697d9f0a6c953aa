using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;
using NeuroBasis.Evaluation.Studies;
using PureHDF;

namespace NeuroBasis.Data.Tests.Arrays;

/// <summary>Eight volumes of 3 x 2 x 3 voxels, of which the mask has two: x = 1 and x = 2, with y = z = 0.</summary>
public sealed class Hdf5AxesTests : IDisposable
{
    private static readonly double[] Affine = [2, 0, 0, -4, 0, 2, 0, -6, 0, 0, 2, -8, 0, 0, 0, 1];
    private static readonly double[] TransposedAffine = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, -4, -6, -8, 1];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Volumes_that_a_mask_fits_both_ways_get_a_warning() =>
        Assert.Contains((await Load(affine: null)).Warnings, warning => warning.Contains("x and z swapped"));

    [Fact]
    public async Task An_affine_without_an_offset_does_not_silence_the_warning()
    {
        double[] symmetric = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1];

        Assert.Contains((await Load(symmetric, symmetric)).Warnings, warning => warning.Contains("x and z swapped"));
    }

    [Theory]
    [InlineData(true, 1, 2)]
    [InlineData(false, 6, 12)]
    public async Task An_affine_in_the_file_tells_the_order_of_the_axes(bool isMatlab, double first, double second)
    {
        var loaded = await Load(isMatlab ? TransposedAffine : Affine);

        // Images are centred, and the last of the eight lies 3.5 steps above their mean.
        Assert.Equal([3.5 * first, 3.5 * second], loaded.Study.Participants[0].Images.TakeLast(2));
        Assert.DoesNotContain(loaded.Warnings, warning => warning.Contains("swapped"));
    }

    private Task<LoadedStudy> Load(double[]? affine, double[]? maskAffine = null)
    {
        double[] values = [.. Enumerable.Range(0, 8 * 18).Select(place => (double)(place % 18) * ((place / 18) + 1))];
        var file = new H5File { ["betas"] = new H5Dataset(values, fileDims: [8, 3, 2, 3]) };
        if (affine is not null)
        {
            file["affine"] = new H5Dataset(affine, fileDims: [4, 4]);
        }

        file.Write(_folder["ann.h5"]);
        NiftiWriter.Write(_folder["roi.nii"], new VoxelGrid([3, 2, 3], maskAffine ?? Affine, [1, 2]), [1, 1]);
        return Loads.Study(new StudyInputs
        {
            Responses = [_folder["ann.h5"]],
            StimulusNames = [_folder.Write("names.txt", "a\nb\nc\nd\ne\nf\ng\nh\n")],
            Masks = [_folder["roi.nii"]],
            Features = [new(_folder.Write("features.csv", "word,size\na,.1\nb,.2\nc,.3\nd,.4\ne,.5\nf,.6\ng,.7\nh,.8\n"))],
        });
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Evaluation.Studies;
using static NeuroBasis.Data.Tests.Arrays.ArraySamples;

namespace NeuroBasis.Data.Tests.Brains;

public sealed class NiftiTests : IDisposable
{
    private static readonly double[] Affine = [0, -2, 0, 10, 3, 0, 0, -20, 0, 0, -4, 30, 0, 0, 0, 1];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactNeeding(Locations.SharedVariable, Locations.PythonVariable)]
    public void Public_files_and_every_kind_of_affine_read_as_in_nibabel()
    {
        ChildProcess.Python("""
            import os, sys, nibabel, numpy as np
            os.chdir(sys.argv[1])
            rotation = nibabel.eulerangles.euler2mat(0.3, -1.1, 2.0)
            for index, kind in enumerate('i1 u1 i2 u2 i4 u4 i8 u8 f4 f8'.split()):
                data = np.arange(48).reshape((2, 3, 4, 1, 2) if index == 9 else (2, 3, 4, 2)).astype(kind)
                image = (nibabel.Nifti1Image, nibabel.Nifti2Image)[index % 2](data, None, dtype=kind)
                affine = nibabel.affines.from_matvec(rotation * [2, 3, 4 if index < 5 else -4], [5, 6, 7])
                image.set_qform(affine, code=min(1, index % 3))
                image.set_sform(affine + np.diag([1, 1, 1, 0]), code=index % 3 // 2)
                nibabel.save(image, kind + '.nii')
            """, _folder.Path);
        string[] paths = [.. Public("nifti"), .. Directory.GetFiles(_folder.Path)];

        Assert.Equal(14, paths.Length);
        foreach (var (path, expected) in paths.Zip(Reference(paths)))
        {
            var image = NiftiImage.Open(path);
            Assert.Equal(Numbers(expected, "shape")[..3], image.Header.Volume.Shape.Select(size => (double)size));
            AssertClose(Numbers(expected, "affine"), image.Header.Volume.Affine!, 1e-5);
            AssertClose(Numbers(expected, "values"), image.Blocks().SelectMany(block => block.ToArray()), 1e-9);
        }
    }

    [FactNeeding(Locations.PythonVariable)]
    public void Nibabel_reads_written_maps_with_their_affine()
    {
        var grid = new VoxelGrid([2, 3, 1], Affine, [5, 0, 3]);
        NiftiWriter.Write(_folder["map.nii.gz"], grid, [1.5, -2, 3]);
        NiftiWriter.Write(_folder["series.nii"], grid, [1, 2, 3, 4, 5, 6]);
        NiftiWriter.Write(_folder["long.nii"], grid with { Shape = [40_000, 1, 1] }, [1, 2, 3]);

        var read = Reference(_folder["map.nii.gz"], _folder["series.nii"], _folder["long.nii"]);

        Assert.All(read, image => Assert.Equal(Affine, Numbers(image, "affine")));
        Assert.Equal([[2, 3, 1], [2, 3, 1, 2], [40_000, 1, 1]], read.Select(image => Numbers(image, "shape")));
        Assert.Equal([-2, 0, 0, 3, 0, 1.5], Numbers(read[0], "values"));
        Assert.Equal([2, 0, 0, 3, 0, 1, 5, 0, 0, 6, 0, 4], Numbers(read[1], "values"));
    }

    [Theory]
    [InlineData("version1.nii.gz")]
    [InlineData("version2.nii")]
    public void The_grid_holds_the_masks_cells(string name)
    {
        var grid = ResponseReader.Open(new ResponseSource(Path(name))).Grid!;

        Assert.Equal([2, 3, 1], grid.Shape);
        Assert.Equal([0, 3, 4, 5], grid.Cells);
        AssertClose(Affine, grid.Affine, 1e-9);
    }

    [Fact]
    public void Negative_values_and_rounding_dust_are_outside_a_mask()
    {
        Recording ReadWith(double[] affine, params double[] values)
        {
            NiftiWriter.Write(_folder["mask.nii"], new VoxelGrid([2, 3, 1], affine, [0, 3, 4]), values);
            return ResponseReader.Open(new ResponseSource(Path("version2.nii")) { MaskFile = _folder["mask.nii"] });
        }

        var raw = ReadWith(Affine, -1, 1, 1e-9);

        Assert.Equal([3], raw.Grid!.Cells);
        Assert.Contains(
            raw.Warnings, warning => warning.Contains("and 2 that are negative or nearly zero", StringComparison.Ordinal));
        AssertRefused("is empty", () => ReadWith(Affine, double.NaN, -1, 0));
        AssertRefused("is empty", () => ReadWith([.. Affine[..3], 500, .. Affine[4..]], 1, 1, 1));
    }

    [Fact]
    public void A_rotation_or_reflection_comes_back_from_its_quaternion_and_a_shear_has_none()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            double[] form = [.. Enumerable.Range(0, 6).Select(_ => random.NextDouble() - 0.5)];
            var sign = (2 * random.Next(2)) - 1;
            var found = NiftiAffine.ToQuaternion(NiftiAffine.FromQuaternion(form, [sign, 2, 3, 4]))!.Value;
            AssertClose([.. form, sign], [.. found.Form, found.ThirdSign], 1e-9);
        }

        Assert.Null(NiftiAffine.ToQuaternion([1, 0.1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]));
    }

    [Fact]
    public void A_series_needs_one_volume_for_each_name()
    {
        AssertRefused("give it with --mask", () => ResponseReader.Open(new ResponseSource(Path("mask.nii"))));
        AssertRefused("has 6 volumes", () =>
            ResponseReader.Open(new ResponseSource(Path("version2.nii")) { Names = ["a", "b"] }));
    }

    private static double[] Numbers(JsonNode? image, string name) => image![name].Deserialize<double[]>()!;

    private static void AssertClose(double[] expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);
}

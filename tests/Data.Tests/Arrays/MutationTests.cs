using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Data.Brains.Formats;

namespace NeuroBasis.Data.Tests.Arrays;

/// <summary>A damaged file is read or refused. It never crashes, hangs or takes much memory.</summary>
public sealed class MutationTests
{
    [Theory]
    [InlineData("plain.mat")]
    [InlineData("compressed.mat")]
    [InlineData("sparse.mat")]
    [InlineData("trials.mat")]
    [InlineData("hdf5.mat")]
    [InlineData("rows.npy")]
    [InlineData("names.npy")]
    [InlineData("version1.nii.gz")]
    [InlineData("version2.nii")]
    [InlineData("mask.nii")]
    [InlineData("arrays.npz")]
    [InlineData("plain.h5")]
    [InlineData("maps.dscalar.nii")]
    [InlineData("maps.func.gii")]
    [InlineData("pair.hdr")]
    public Task Damaged_files_are_read_or_refused(string name) => Mutants.Check(ArraySamples.Path(name), Mutants.Count, path =>
    {
        var source = name switch
        {
            "mask.nii" => new ResponseSource(ArraySamples.Path("version2.nii")) { MaskFile = path, Names = ArraySamples.Words },
            "names.npy" => new ResponseSource(ArraySamples.Path("rows.npy")) { NamesFile = path },
            "pair.hdr" => new ResponseSource(BesideItsValues(path)) { Names = ArraySamples.Words },
            _ => new ResponseSource(path) { Names = ArrayFile.HasExtension(name) ? null : ArraySamples.Words },
        };
        new ParticipantBuilder("P", ["café", "cat", "dog"], _ => { }).Build(ResponseReader.Open([source]));
    });

    [FactNeeding(Locations.SharedVariable)]
    public async Task Damaged_public_files_are_read_or_refused()
    {
        foreach (var original in ArraySamples.Public("mat5", "mat73", "nifti"))
        {
            await Mutants.Check(original, Mutants.Count / 5, ReadEverything);
        }
    }

    private static string BesideItsValues(string header)
    {
        File.Copy(ArraySamples.Path("pair.img"), Path.ChangeExtension(header, ".img"), overwrite: true);
        return header;
    }

    private static void ReadEverything(string path)
    {
        if (path.EndsWith(".mat", StringComparison.Ordinal))
        {
            using var file = MatFile.Open(path);
            Assert.All([.. file.Variables.Select(variable => file.Read(variable.Name))], Assert.NotNull);
        }
        else
        {
            Assert.NotEqual(0, NiftiImage.Open(path).Blocks().Sum(block => block.Length));
        }
    }
}

using System.IO.Compression;
using NeuroBasis.Data.Arrays;
using static NeuroBasis.Data.Tests.Arrays.ArraySamples;

namespace NeuroBasis.Data.Tests.Arrays;

public sealed class NpyFileTests
{
    [FactNeeding(Locations.PythonVariable)]
    public void Every_type_order_and_version_reads_as_numpy_wrote_it()
    {
        using var folder = new TempFolder();
        ChildProcess.Python("""
            import itertools, os, sys, numpy as np
            os.chdir(sys.argv[1])
            types = 'i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8'.split()
            for index, (end, kind, order) in enumerate(itertools.product('<>', types, 'CF')):
                array = np.array([[1, 2, 3], [4, 5, 200 if kind[0] == 'u' else -100]], end + kind, order=order)
                with open(f'{kind}-{index}.npy', 'wb') as file:
                    np.lib.format.write_array(file, array, version=(1 + index % 3, 0))
            np.save('objects', np.array(['a'], object))
            np.save('complex', np.array([1j]))
            np.save('records', np.zeros(2, 'i4,f4'))
            np.save('cube', np.zeros((2, 2, 2)))
            np.save('bytes', np.array([b'cat', b'horse']))
            np.savez('archive', a=[1])
            """, folder.Path);

        var numeric = Directory.GetFiles(folder.Path, "*-*.npy");
        Assert.Equal(44, numeric.Length);
        Assert.All(numeric, path => Assert.Equal(
            [1, 2, 3, 4, 5, System.IO.Path.GetFileName(path)[0] == 'u' ? 200 : -100],
            NpyFile.Read(path).AsMatrix().ToRowMajor()));
        Assert.Equal(["cat", "horse"], NpyFile.Read(folder["bytes.npy"]).AsStrings());
        AssertRefused("pickled Python objects", () => NpyFile.Read(folder["objects.npy"]));
        AssertRefused("complex numbers", () => NpyFile.Read(folder["complex.npy"]));
        AssertRefused("records", () => NpyFile.Read(folder["records.npy"]));
        AssertRefused("2 x 2 x 2", () => NpyFile.Read(folder["cube.npy"]).AsMatrix());
        AssertRefused("not numpy.savez", () => NpyFile.Read(folder["archive.npz"]));
    }

    [Fact]
    public void A_changed_value_in_an_archive_is_noticed()
    {
        using var folder = new TempFolder();
        using (var archive = ZipFile.Open(folder["a.npz"], ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(Path("rows.npy"), "betas.npy", CompressionLevel.NoCompression);
        }

        var bytes = File.ReadAllBytes(folder["a.npz"]);
        bytes[200] ^= 1;
        File.WriteAllBytes(folder["a.npz"], bytes);

        using var file = ArrayFile.OpenByExtension(folder["a.npz"]);
        AssertRefused("disagrees with its checksum", () => file.Read("betas"));
    }

    [Fact]
    public void A_name_past_the_limit_is_refused() =>
        AssertRefused("1,000 characters in a name", () => new TextArray("a.mat", [1, 1001], [new string('x', 1001)]).AsStrings());

    [Theory]
    [InlineData("(9999, 9999)", "ends too early")]
    [InlineData("(99999, 99999)", "more than 250,000,000 values")]
    [InlineData("(99999999999999999999,)", "more than 250,000,000 values")]
    public void A_shape_that_is_claimed_but_not_stored_is_refused(string shape, string expected)
    {
        using var folder = new TempFolder();
        var header = System.Text.Encoding.ASCII.GetBytes($"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}}}");
        File.WriteAllBytes(folder["a.npy"], [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header]);

        AssertRefused(expected, () => NpyFile.Read(folder["a.npy"]));
    }
}

using NeuroBasis.Data.Arrays;

namespace NeuroBasis.Data.Tests.Arrays;

public sealed class Hdf5ChunksTests
{
    // Each value is its own place, except in the slice z = 2, which is never written and so has the fill value.
    private const string Script = """
        import sys, h5py, numpy
        shape = (130, 9, 11, 13)
        values = numpy.arange(numpy.prod(shape), dtype="i4").reshape(shape)
        chunks = [(130, 1, 1, 1), (1, 1, 1, 13), (50, 2, 1, 5), (1, 9, 1, 1), (7, 4, 3, 1), (130, 5, 11, 13), shape]
        extras = [{}, {"compression": "gzip", "shuffle": True}]
        with h5py.File(sys.argv[1], "w", libver=sys.argv[2]) as file:
            for number, chunk in enumerate(chunks):
                data = file.create_dataset(f"d{number}", shape, "i4", chunks=chunk, fillvalue=-1, **extras[number % 2])
                data[:, :2] = values[:, :2]
                data[:, 3:] = values[:, 3:]
        """;

    [TheoryNeeding(Locations.PythonVariable)]
    [InlineData("earliest")]
    [InlineData("latest")]
    public void Chunks_of_any_shape_give_the_values_in_order(string version)
    {
        using var folder = new TempFolder();
        ChildProcess.Python(Script, folder["a.h5"], version);
        double[] expected = [.. Enumerable.Range(0, 130 * 9 * 11 * 13).Select(place => place / (11 * 13) % 9 == 2 ? -1 : place)];

        using var file = ArrayFile.OpenByExtension(folder["a.h5"]);

        Assert.Equal(7, file.Variables.Count);
        Assert.All(file.Variables, variable =>
            Assert.True(StoredArray.Join(file.Stored(variable.Name).Blocks, expected.Length).SequenceEqual(expected)));
    }
}

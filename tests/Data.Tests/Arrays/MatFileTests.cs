using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using NeuroBasis.Data.Arrays;
using static NeuroBasis.Data.Tests.Arrays.ArraySamples;

namespace NeuroBasis.Data.Tests.Arrays;

public sealed class MatFileTests : IDisposable
{
    private const int CellClass = 1;
    private const int SparseClass = 5;
    private const int DoubleClass = 6;
    private const int OpaqueClass = 17;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactNeeding(Locations.SharedVariable, Locations.PythonVariable)]
    public void Every_public_file_reads_as_in_scipy_or_h5py()
    {
        string[] paths = [.. Public("mat5", "mat73").Where(path => !path.Contains("_4.2c_", StringComparison.Ordinal))];
        Assert.Equal(20, paths.Length);
        foreach (var (path, expected) in paths.Zip(Reference(paths)))
        {
            using var file = MatFile.Open(path);
            var actual =
                JsonSerializer.SerializeToNode(file.Variables.ToDictionary(v => v.Name, v => Describe(file.Read(v.Name))));
            Assert.True(JsonNode.DeepEquals(expected, JsonNode.Parse(actual!.ToJsonString())), $"{path}\n{expected}\n{actual}");
        }
    }

    [TheoryNeeding(Locations.SharedVariable)]
    [InlineData("mat5/testcomplex_7.4_GLNX86.mat", "testcomplex", "a complex array")]
    [InlineData("mat5/testfunc_7.4_GLNX86.mat", "testfunc", "a function handle")]
    [InlineData("mat73/testfile1.mat", "data.complex_", "a complex array")]
    [InlineData("mat73/testfile1.mat", "data.missing_", "an object of class 'missing'")]
    [InlineData("mat73/testfile1.mat", "absent", "It holds data (1 x 1 struct), keys (1 x 18 text), secondvar (1 x 4 numbers)")]
    [InlineData("mat5/testmatrix_4.2c_SOL2.mat", "testmatrix", "level 4 file. Load it in MATLAB or Octave and save it again")]
    public void What_cannot_be_used_is_named(string name, string variable, string expected) =>
        AssertRefused(expected, () => Read(Locations.InShared($"formats/{name}"), variable).AsNumbers());

    [Fact]
    public void A_string_object_does_not_hide_the_variables_after_it()
    {
        var opaque = Element(14, [.. Integers(6, OpaqueClass, 0), .. Text("s"), .. Text("MCOS"), .. Text("string")]);
        var path = Save([.. opaque, .. Matrix(DoubleClass, 1, 1, Integers(5, 42))]);

        Assert.Equal(42, Read(path, "x").AsNumber());
        AssertRefused("an object of class 'string'. Save real numbers", () => Read(path, "s").AsStrings());
    }

    [Fact]
    public void Nesting_is_read_up_to_the_limit_and_refused_past_it()
    {
        static byte[] Nested(int depth) =>
            Enumerable.Range(0, depth).Aggregate(Element(14, []), (inner, _) => Matrix(CellClass, 1, 1, inner));

        Assert.IsType<CellArray>(Read(Save(Nested(32)), "x"));
        AssertRefused("more than 32 levels of nesting", () => Read(Save(Nested(33)), "x"));
    }

    [Theory]
    [InlineData(DoubleClass, 100_000, 100_000, "more than 250,000,000 values")]
    [InlineData(DoubleClass, 10_000, 10_000, "disagrees with its size")]
    [InlineData(DoubleClass, -1, 1, "negative size")]
    [InlineData(CellClass, 2_000, 2_000, "more than 1,000,000 variables, cells or names")]
    [InlineData(SparseClass, 200_000_000, 1, "more than 10,000,000 cells in so sparse a matrix")]
    public void A_size_that_is_claimed_but_not_stored_is_refused(int arrayClass, int rows, int columns, string expected)
    {
        var path = Save(Matrix(arrayClass, rows, columns, [.. Integers(5, 0), .. Integers(5, 0, 1), .. Integers(5, 7)]));
        AssertRefused(expected, () => Read(path, "x"));
    }

    [Fact]
    public void A_wrong_checksum_in_a_compressed_variable_is_noticed()
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.NoCompression))
        {
            zlib.Write(Matrix(DoubleClass, 1, 100_000, Integers(5, new int[100_000])));
        }

        var bytes = packed.ToArray();
        byte[] tag = [15, 0, 0, 0, .. BitConverter.GetBytes(bytes.Length)];
        Assert.Equal(100_000, Read(Save([.. tag, .. bytes]), "x").AsNumbers().Columns);

        bytes[^100] = 1;
        AssertRefused("damaged (its compressed data", () => Read(Save([.. tag, .. bytes]), "x"));
    }

    [FactNeeding(Locations.PythonVariable)]
    public void A_cell_of_version_73_that_holds_itself_is_refused()
    {
        File.Copy(Path("hdf5.mat"), _folder["loop.mat"]);
        ChildProcess.Python(
            "import h5py, sys\nwith h5py.File(sys.argv[1], 'r+') as f: f['words'][0, 0] = f['words'].ref", _folder["loop.mat"]);

        AssertRefused("levels of nesting", () => Read(_folder["loop.mat"], "words"));
    }

    [TheoryNeeding(Locations.PythonVariable)]
    [InlineData("earliest")]
    [InlineData("latest")]
    public void A_long_cell_array_of_version_73_costs_a_little_per_cell(string hdf5Version)
    {
        ChildProcess.Python("""
            import h5py, sys, numpy as np
            with h5py.File(sys.argv[1], 'w', userblock_size=512, libver=sys.argv[2]) as file:
                items = [file.create_dataset(f'#refs#/{index}', data=[[index]]).ref for index in range(2000)]
                file.create_dataset('x', data=np.array([items], h5py.ref_dtype)).attrs['MATLAB_class'] = np.bytes_('cell')
            open(sys.argv[1], 'r+b').write(b'MATLAB 7.3'.ljust(124) + b'\x00\x02IM')
            """, _folder["long.mat"], hdf5Version);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var cells = Read(_folder["long.mat"], "x").AsCells();

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2000 * 20_000);
        Assert.Equal(Enumerable.Range(0, 2000), cells.Items.Select(cell => (int)cell.AsNumber()));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("# Created by Octave 7.3.0", "Octave's text format")]
    [InlineData("<html>Not found</html>", "not a MAT file")]
    [InlineData("MATLAB 5.0 MAT-file", "cut short")]
    public void Other_files_are_told_apart(string content, string expected) =>
        AssertRefused(expected, () => MatFile.Open(_folder.Write("other.mat", content)));

    private static ArrayValue Read(string path, string variable)
    {
        using var file = MatFile.Open(path);
        return file.Read(variable);
    }

    private static object Describe(ArrayValue value) => value switch
    {
        NumericArray numbers => new
        {
            shape = numbers.Values.Length > 0 ? numbers.Shape : [],
            values = numbers.Values.Select(number => double.IsNaN(number) ? (double?)null : number),
        },
        TextArray text => new { lines = text.Lines },
        CellArray cells => new { cells = cells.Items.Select(Describe) },
        StructArray items =>
            new { fields = items.Fields.ToDictionary(field => field.Key, field => field.Value.Select(Describe)) },
        _ => "unusable",
    };

    private static byte[] Element(int type, byte[] content) =>
        [.. BitConverter.GetBytes(type), .. BitConverter.GetBytes(content.Length), .. content, .. new byte[-content.Length & 7]];

    private static byte[] Integers(int type, params int[] values) => Element(type, [.. values.SelectMany(BitConverter.GetBytes)]);

    private static byte[] Text(string text) => Element(1, System.Text.Encoding.ASCII.GetBytes(text));

    private static byte[] Matrix(int arrayClass, int rows, int columns, byte[] content) =>
        Element(14, [.. Integers(6, arrayClass, 0), .. Integers(5, rows, columns), .. Text("x"), .. content]);

    private string Save(byte[] elements)
    {
        File.WriteAllBytes(_folder["built.mat"], [.. File.ReadAllBytes(Path("plain.mat"))[..128], .. elements]);
        return _folder["built.mat"];
    }
}

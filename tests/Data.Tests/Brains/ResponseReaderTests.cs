using NeuroBasis.Data.Brains;
using static NeuroBasis.Data.Tests.Arrays.ArraySamples;

namespace NeuroBasis.Data.Tests.Brains;

public sealed class ResponseReaderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("plain.mat")]
    [InlineData("compressed.mat")]
    [InlineData("sparse.mat")]
    [InlineData("trials.mat")]
    [InlineData("hdf5.mat")]
    [InlineData("rows.npy")]
    [InlineData("columns.npy")]
    [InlineData("version1.nii.gz")]
    [InlineData("version2.nii")]
    [InlineData("pair.img")]
    [InlineData("arrays.npz")]
    [InlineData("plain.h5")]
    [InlineData("maps.dscalar.nii")]
    [InlineData("maps.func.gii")]
    public void Every_format_gives_the_same_presentations(string name)
    {
        var raw = ResponseReader.Open(new ResponseSource(Path(name)));

        Assert.Equal(Words, raw.Stimuli);
        Assert.Equal(Responses, raw.Images);
    }

    [Theory]
    [InlineData("word,a,b\ncat,1,0\ndog,3,NA\ncat,5,6\n")]
    [InlineData("word;run;a;b\n cat ;2;5,0;6\n\ncat;1;1;0\ndog;1;3;\n")]
    public void A_repeated_name_in_a_table_is_a_repeated_presentation(string table)
    {
        var raw = ResponseReader.Open(new ResponseSource(_folder.Write("P1.csv", table)));

        Assert.Equal(["cat", "dog", "cat"], raw.Stimuli);
        Assert.Equal([[1, 0], [3, double.NaN], [5, 6]], raw.Images);
    }

    [Fact]
    public void A_header_that_repeats_its_names_holds_the_presentations()
    {
        var raw =
            ResponseReader.Open(new ResponseSource(_folder.Write("P1.csv", "voxel,cat,dog,cat,dog\na,1,2,3,4\nb,5,6,7,8\n")));

        Assert.Equal(["cat", "dog", "cat", "dog"], raw.Stimuli);
        Assert.Equal([[1, 5], [2, 6], [3, 7], [4, 8]], raw.Images);
    }

    [Theory]
    [InlineData("sub-01_task-a_betas_names.txt", "a\nb\nc\nd\ne\nf")]
    [InlineData("sub-01_task-a_betas.txt", "word\r\n\"a\"\r\nb\r\n\r\nc \r\nd\r\ne\r\nf\r\n")]
    [InlineData("sub-01_task-a_events.tsv", "Onset\tTrial Type\n0\ta\n1\tb\n2\tc\n3\td\n4\te\n5\tf\n")]
    [InlineData("sub-01_events.tsv", "onset\tstim_file\n0\tx/a.png\n1\tb.png\n2\tc.png\n3\td.png\n4\te.png\n5\tf.png\n")]
    [InlineData("sub-01.names.csv", "My trials\n\"onset\",\"Word\"\n1,0,a\n2,1,b\n3,2,c\n4,3,d\n5,4,e\n6,5,f\n")]
    [InlineData("events.tsv", "trial_type\tstimulus\nx\ta\nx\tb\nx\tc\nx\td\nx\te\nx\tf\n")]
    public void Names_are_found_beside_the_responses(string name, string text)
    {
        var raw = ReadRows(name, text);

        Assert.Equal(["a", "b", "c", "d", "e", "f"], raw.Stimuli);
        Assert.Equal([_folder["sub-01_task-a_betas.npy"], _folder[name]], raw.Files);
    }

    [Fact]
    public void An_image_without_a_stimulus_is_left_out_with_its_category()
    {
        var raw = ReadRows("sub-01_events.tsv", "word\tcategory\nn/a\tn/a\nb\tx\nnull\ty\n\tx\nNA\tz\ntrue\tz\n");

        Assert.Equal(["b", "null", "NA", "true"], raw.Stimuli);
        Assert.Equal(["x", "y", "z", "z"], raw.Trials.Select(trial => trial.Category));
        Assert.Equal([Responses[1], Responses[2], Responses[4], Responses[5]], raw.Images);
        Assert.Contains(raw.Warnings, warning => warning.Contains("2 of 6 images", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("sub-02_names.txt", "a", "Put sub-01_task-a_betas_names.txt")]
    [InlineData("names.txt", "a\nb\nc", "is 6 x 4, but")]
    [InlineData("events.tsv", "onset\titem\n0\ta\n", "--stimulus-column")]
    [InlineData("events.tsv", "word\tword\na\tb\n", "several columns named 'word'")]
    [InlineData("events.tsv", "onset\tword\n0\ta\n1\tb\tc\n", "line 3: 3 cells")]
    public void Names_that_do_not_fit_are_refused(string name, string text, string expected) =>
        AssertRefused(expected, () => ReadRows(name, text));

    [Fact]
    public void The_column_of_names_can_be_chosen()
    {
        var events = _folder.Write("trials.csv", "word,item\n" + string.Concat(Words.Select(word => $"x,{word}\n")));
        var raw = ResponseReader.Open(new ResponseSource(Path("plain.mat")) { NamesFile = events, NamesColumn = "Item" });

        Assert.Equal(Words, raw.Stimuli);
    }

    [Fact]
    public void A_variable_that_is_no_matrix_is_named() =>
        AssertRefused("variable 'phase': expected a matrix of numbers, but found a complex array", () =>
            ResponseReader.Open(new ResponseSource(Path("plain.mat")) { Variable = "phase" }));

    private Recording ReadRows(string sideFile, string text)
    {
        _folder.Write(sideFile, text);
        File.Copy(Path("rows.npy"), _folder["sub-01_task-a_betas.npy"]);
        return ResponseReader.Open(new ResponseSource(_folder["sub-01_task-a_betas.npy"]));
    }
}

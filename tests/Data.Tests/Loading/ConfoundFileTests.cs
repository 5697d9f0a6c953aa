using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Loading;

public sealed class ConfoundFileTests : IDisposable
{
    private const string Clean = "stimulus,size,colour\nant,1.5,red\nbee,2,green\ncat,3,red\ndog,5,none\neel,4,green\n";

    private readonly TempFolder _temp = new();

    public ConfoundFileTests()
    {
        _temp.Write("p.csv", "stimulus,v1,v2\nant,1,2\nbee,2,1\ncat,3,5\ndog,4,1\neel,0,0.5\n");
        _temp.Write("a.csv", "stimulus,x\nant,.1\nbee,.2\ncat,.3\ndog,.5\neel,.4\n");
        _temp.Write("b.csv", "stimulus,y\nant,.5\nbee,.2\ncat,.1\ndog,.3\neel,.4\n");
    }

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData(
        "\uFEFFstimulus;size;colour\r\neel;4;Green\r\nAnt;1,5;red \r\nbee;2;green\r\ncat;3;red\r\nfox;9;blue\r\ndog;5;None\r\n")]
    [InlineData(",colour,stimulus,size\n0,red,ant,1.5\n1,green,bee,2\n2,red,cat,3\n3,none,dog,5\n4,green,eel,4\n")]
    public async Task A_column_of_text_becomes_indicators(string text)
    {
        var confounds = (await LoadAsync(text)).Confounds!;

        Assert.Equal(["size", "colour=none", "colour=red"], confounds.Columns);
        Assert.Equal([1.5, 0, 1, 2, 0, 0, 3, 0, 1, 5, 1, 0, 4, 0, 0], confounds.Cells);
    }

    [Fact]
    public async Task Constant_and_repeated_columns_are_dropped_with_a_note()
    {
        var loaded =
            await LoadAsync("stimulus,a,flat,again,kind\nant,1,7,1,x\nbee,2,7,2,x\ncat,4,7,4,x\ndog,1,7,1,x\neel,3,7,3,x\n");

        Assert.Equal(["a"], loaded.Confounds!.Columns);
        Assert.Contains("constant, and were dropped: 'flat', 'kind=x'.", string.Join('\n', loaded.Warnings));
        Assert.Contains(
            loaded.Warnings, warning => warning.EndsWith("earlier column, and were dropped: 'again'.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("bee,2,", "bee,,", "the value of 'size' for 'bee' is missing")]
    [InlineData("3,red", "3,NA", "for 'cat' is missing")]
    [InlineData("bee,2,", "bee,2 cm,", "'2 cm' is not a number")]
    [InlineData("eel,4,green\n", "", "no values for 1 of the study's stimuli: 'eel'")]
    [InlineData("red\ndog,5,none\neel,4,green", "pink\ndog,5,none\neel,4,grey", "another text for every stimulus")]
    public async Task A_table_that_cannot_be_used_gets_its_cause(string before, string after, string message)
    {
        var error =
            await Assert.ThrowsAsync<InputException>(() => LoadAsync(Clean.Replace(before, after, StringComparison.Ordinal)));

        Assert.Contains(message, error.Message);
    }

    [Fact]
    public async Task A_manifest_gives_confounds_and_several_tables_unless_the_run_names_its_own()
    {
        _temp.Write("looks.csv", Clean);
        var manifest = _temp.Write(
            "study.json",
            """
            { "formatVersion": 3, "participants": [{ "file": "p.csv" }],
              "features": ["a.csv", "b.csv"], "confounds": "looks.csv" }
            """);

        var listed = await LoadAsync(new StudyInputs { Dataset = manifest });
        var own =
            await LoadAsync(new StudyInputs { Dataset = manifest, Features = [new(_temp["b.csv"])], Confounds = new("none") });

        Assert.Equal(["a", "b", "looks"], listed.Features.Select(table => table.Name).Append(listed.Confounds!.Name));
        Assert.Equal(("b", null), (own.Features.Single().Name, own.Confounds));
    }

    private static Task<LoadedStudy> LoadAsync(StudyInputs inputs) =>
        StudyLoader.LoadAsync(inputs, new Progress<ProgressUpdate>(), default);

    private Task<LoadedStudy> LoadAsync(string confounds) => LoadAsync(new StudyInputs
    {
        Responses = [_temp["p.csv"]],
        Features = [new(_temp["a.csv"])],
        Confounds = new(_temp.Write("looks.csv", confounds)),
    });
}

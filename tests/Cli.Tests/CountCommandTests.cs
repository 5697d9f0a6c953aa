using NeuroBasis.Data.Tables;

namespace NeuroBasis.Cli.Tests;

public sealed class CountCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public CountCommandTests()
    {
        _folder.Write("text/a.txt", "The cats eat fish. The dog saw the cat eat.");
        _folder.Write("nouns.txt", "cat,cats\n=dog(),dog\nelk\n");
        _folder.Write("stop.txt", "The\nsaw\n");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_table_is_one_that_features_can_read()
    {
        var result =
            Count("--stop-words", "stop.txt", "--window", "2", "--candidates", "4", "--out", "new/counts.csv").Succeeded();

        Assert.Equal(
            "stimulus,eat,cat,cats,dog\ncat,2,0,0,0\n'=dog(),0,0,0,0\nelk,0,0,0,0\n",
            File.ReadAllText(_folder["new/counts.csv"]));
        Assert.Equal(["cat", "=dog()", "elk"], TableReader.Read(_folder["new/counts.csv"], ReadOptions.Default).Rows);
        Assert.Contains("10 tokens", result.Output, StringComparison.Ordinal);
        Assert.Contains("never occur: 'elk'", result.Error, StringComparison.Ordinal);
        Assert.Contains("never near a candidate: '=dog()'", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("add --overwrite", "--out", "stop.txt")]
    [InlineData("one of the inputs", "--out", "nouns.txt", "--overwrite")]
    [InlineData("Lower --skip-top (now 100)", "--out", "stop.txt", "--overwrite")]
    [InlineData("does not exist", "absent.txt", "--out", "counts.csv")]
    public void Bad_input_is_explained_and_changes_nothing(string expected, params string[] arguments)
    {
        var before = FolderContent.Of(_folder.Path);
        var result = Count(arguments);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(expected, result.Error, StringComparison.Ordinal);
        Assert.Equal(before, FolderContent.Of(_folder.Path));
    }

    private ProcessResult Count(params string[] arguments) =>
        Tool.RunIn(_folder.Path, ["count", "text", "--stimuli", "nouns.txt", .. arguments]);
}

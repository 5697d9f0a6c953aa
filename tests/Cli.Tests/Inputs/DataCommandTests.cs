namespace NeuroBasis.Cli.Tests.Inputs;

public sealed class DataCommandTests : IDisposable
{
    private readonly TempFolder _cache = new();

    public void Dispose() => _cache.Dispose();

    [Fact]
    public void List_gives_the_state_credit_and_caveats_of_named_data()
    {
        var output = Data("list", "verbs-25", "open-5000").Succeeded().Output;
        Assert.Contains("verbs-25 (--features, 0 of 1 files cached)", output);
        Assert.Contains("open-5000 (--features, built in)", output);
        Assert.Contains("Caveat: The value for 'cow'", output);
    }

    [Fact]
    public void Fetch_offline_gives_the_address_and_writes_nothing()
    {
        var result = Data("fetch", "glove-300");
        Assert.Equal(2, result.ExitCode);
        Assert.Matches(@"https://\S+/df_noun_glove.csv", result.Error);
        Assert.Empty(Directory.GetFiles(_cache.Path));
    }

    [Fact]
    public void Verify_accepts_an_empty_cache_but_not_a_damaged_file()
    {
        Assert.Matches("missing +allData.mat", Data("verify").Succeeded().Output);
        _cache.Write("allData.mat", "cut off");
        var result = Data("verify");
        Assert.Equal(2, result.ExitCode);
        Assert.Matches("damaged +allData.mat", result.Output);
    }

    private ProcessResult Data(params string[] arguments) => Tool.Run(["data", .. arguments, "--data-dir", _cache.Path]);
}

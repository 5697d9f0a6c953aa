namespace NeuroBasis.Benchmarks.Releases;

/// <summary>A build of the command-line program.</summary>
/// <param name="Name">What the benchmark's output calls it.</param>
/// <param name="Path">Its executable.</param>
internal sealed record Tool(string Name, string Path)
{
    /// <summary>Runs a command into a folder, which is emptied first.</summary>
    public Task<ProcessCost> RunAsync(IEnumerable<string> arguments, string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        return Measure.RunAsync(Path, [.. arguments, "--out", folder]);
    }
}

/// <summary>The builds that are compared. They are made from the checkout in which the benchmark runs.</summary>
internal static class Tools
{
    private const string ReleaseCommit = "f36a9c0";

    /// <summary>This code, as <c>dotnet build</c> leaves it.</summary>
    public static Tool Current { get; } = new("this build", Path.Combine(AppContext.BaseDirectory, "neurobasis"));

    /// <summary>Version 1.1, as <c>dotnet build</c> leaves it. It is kept in <c>artifacts</c> for the next time.</summary>
    public static async Task<Tool> ReleaseAsync()
    {
        var checkout = await CheckoutAsync();
        var folder = Path.Combine(checkout, "artifacts", $"release-{ReleaseCommit}");
        var tool = new Tool($"release {ReleaseCommit}", Path.Combine(folder, "neurobasis"));
        if (!File.Exists(tool.Path))
        {
            var source = Directory.CreateTempSubdirectory("neurobasis-release-").FullName;
            await Measure.RunAsync("git", "clone", "--quiet", "--no-checkout", checkout, source);
            await Measure.RunAsync("git", "-C", source, "checkout", "--quiet", ReleaseCommit);
            await Measure.RunAsync(
                "dotnet", "build", $"{source}/src/Cli", "-c", "Release", "-o", folder, "--disable-build-servers");
            Directory.Delete(source, recursive: true);
        }

        return tool;
    }

    /// <summary>This code as the Linux archive has it, compiled ahead of time.</summary>
    public static async Task<Tool> ArchiveAsync(string folder)
    {
        var checkout = await CheckoutAsync();
        var name = $"neurobasis-{typeof(Tools).Assembly.GetName().Version!.ToString(3)}-linux-x64";
        await Measure.RunAsync(Path.Combine(checkout, "packaging/build-archives"), "linux-x64");
        await Measure.RunAsync("tar", "-xf", Path.Combine(checkout, $"artifacts/archives/{name}.tar.gz"), "-C", folder);
        return new Tool("the archive", Path.Combine(folder, name, "neurobasis"));
    }

    private static async Task<string> CheckoutAsync() =>
        (await Measure.RunAsync("git", "-C", AppContext.BaseDirectory, "rev-parse", "--show-toplevel")).Output.Trim();
}

using System.Text.RegularExpressions;

namespace NeuroBasis.Cli.Tests;

/// <summary>Follows the worked example of docs/formats.md, with the files and the command taken from the page.</summary>
public sealed partial class StudyExampleTests
{
    [Fact]
    public void The_example_runs_as_the_page_says()
    {
        using var folder = new TempFolder();
        var page = File.ReadAllText(Locations.InRepository("docs/formats.md"));
        var files =
            FileBlock().Matches(page).Select(block => folder.Write(block.Groups[1].Value, block.Groups[2].Value)).ToList();

        var result = Tool.RunIn(folder.Path, CommandBlock().Match(page).Groups[1].Value.Split(' ')).Succeeded();

        Assert.Equal(5, files.Count);
        Assert.Contains("ann: dropped 1 of 4 voxels", result.Error, StringComparison.Ordinal);
        var folds = File.ReadAllLines(folder["animals/folds.csv"]).Skip(1).Select(line => line.Split(','));
        Assert.Equal(
            ["Bo CMR 15", "Bo OMR 15", "ann CMR 15", "ann OMR 15"],
            folds.CountBy(cells => $"{cells[1]} {cells[2]}")
                .Select(series => $"{series.Key} {series.Value}")
                .Order(StringComparer.Ordinal));
        Assert.True(File.Exists(folder["animals/index.html"]));
        Assert.Contains("tool<", File.ReadAllText(folder["animals/participants/ann.html"]), StringComparison.Ordinal);
    }

    [GeneratedRegex(@"^`([\w.]+)` .*:\n\n```\w+\n([^`]*)```", RegexOptions.Multiline)]
    private static partial Regex FileBlock();

    [GeneratedRegex(@"```sh\nneurobasis (.*)\n```")]
    private static partial Regex CommandBlock();
}

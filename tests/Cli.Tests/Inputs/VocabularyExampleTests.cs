using System.Text.RegularExpressions;

namespace NeuroBasis.Cli.Tests.Inputs;

public partial class VocabularyExampleTests
{
    [Fact]
    public void The_example_in_the_features_page_runs_as_printed()
    {
        using var folder = new TempFolder();
        var page = File.ReadAllText(Locations.InRepository("docs/features.md"));
        var section = page.Split("\n## ").Single(part => part.StartsWith("Comparing vocabularies", StringComparison.Ordinal));
        var blocks = Block().Matches(section).ToDictionary(block => block.Groups[1].Value, block => block.Groups[2].Value);
        foreach (var (label, text) in blocks.Where(block => block.Key.StartsWith("text file=", StringComparison.Ordinal)))
        {
            folder.Write(label.Split('=')[1], text);
        }

        var result = Tool.RunIn(folder.Path, blocks["sh"].Trim().Split(' ')[1..]).Succeeded();

        Assert.Contains(blocks["text output"].Trim(), result.Error);
        Assert.Contains("open-5000:actions", result.Output);
        Assert.Contains("open-5000:looks", File.ReadAllText(folder["runs/words/index.html"]));
        var rows = File.ReadLines(folder["runs/words/folds.csv"]).Select(line => line.Split(',')).ToList();
        var basis = Array.IndexOf(rows[0], "basis");
        var chosen = rows.Skip(1).SelectMany(row => row[basis].Split('|', StringSplitOptions.RemoveEmptyEntries)).ToHashSet();
        Assert.Contains("eat", chosen);
        Assert.Subset((blocks["text file=actions.txt"] + blocks["text file=looks.txt"]).Split('\n').ToHashSet(), chosen);
    }

    [GeneratedRegex(@"^```([^\n]+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}

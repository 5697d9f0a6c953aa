using System.CommandLine;
using System.Text.RegularExpressions;
using NeuroBasis.Cli.Terminal;

namespace NeuroBasis.Cli.Tests;

public partial class CommandReferenceTests
{
    private const string RewriteVariable = "NEUROBASIS_REWRITE_DOCS";

    [Fact]
    public void The_command_reference_equals_the_help()
    {
        var path = Locations.InRepository("docs/commands.md");
        var sections = Paths(CommandLine.CreateRoot(), []).Select(words =>
            $"## {string.Join(' ', words.Prepend(CommandLine.ToolName))}\n\n```text\n{Help(words)}\n```\n");
        var expected = "# Commands\n\nWhat each command's `--help` prints. A test keeps this page equal to it.\n\n"
            + string.Join('\n', sections);
        if (Environment.GetEnvironmentVariable(RewriteVariable) == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(
            expected == File.ReadAllText(path), $"docs/commands.md is out of date. Run this test with {RewriteVariable}=1.");
    }

    private static IEnumerable<string[]> Paths(Command command, string[] words) =>
        command.Subcommands.SelectMany(inner => Paths(inner, [.. words, inner.Name])).Prepend(words);

    private static string Help(string[] words) =>
        TrailingSpace().Replace(Tool.Run([.. words, "--help"]).Succeeded().Output.ReplaceLineEndings("\n"), "").Trim();

    [GeneratedRegex(" +$", RegexOptions.Multiline)]
    private static partial Regex TrailingSpace();
}

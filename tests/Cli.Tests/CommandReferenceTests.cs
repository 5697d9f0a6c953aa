namespace NeuroBasis.Cli.Tests;

public class CommandReferenceTests
{
    private const string RewriteVariable = "NEUROBASIS_REWRITE_DOCS";

    [Fact]
    public void The_command_reference_says_what_the_help_says()
    {
        var path = Locations.InRepository("docs/commands.md");
        var expected = new CommandReference().Markdown();
        if (Environment.GetEnvironmentVariable(RewriteVariable) == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(
            expected == File.ReadAllText(path), $"docs/commands.md is out of date. Run this test with {RewriteVariable}=1.");
    }

    [Fact]
    public void The_command_reference_describes_every_option_exactly_once()
    {
        var lines = new CommandReference().Markdown().Split('\n');

        var options = CommandReference.Commands.SelectMany(CommandReference.OptionsOf).Distinct();

        Assert.All(options, option => Assert.Single(lines, CommandReference.TableRow(option)));
    }
}

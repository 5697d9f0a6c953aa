using System.CommandLine;
using System.Text.RegularExpressions;
using NeuroBasis.Cli.Help;
using NeuroBasis.Cli.Terminal;

namespace NeuroBasis.Cli.Tests.Terminal;

public sealed partial class HelpTests
{
    private const int LongestList = 10;

    public static TheoryData<string> Commands => UsageTests.Commands;

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_help_lists_every_option_once_and_in_short_lists(string line)
    {
        var own = Named(line).Options.Select(option => option.Name);

        var lists = Help(line).Split("\n\n").Select(OptionsIn).ToList();

        Assert.Equal(own.Union(["--help", "--quiet"]).Order(), lists.SelectMany(list => list).Order());
        Assert.All(lists, list => Assert.InRange(list.Count, 0, LongestList));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Where_the_help_has_headings_no_option_lacks_one(string line)
    {
        var sections = new CommandHelp(Named(line)).Options;

        Assert.Empty(sections.Skip(1).Where(section => section.Heading == OptionHeadings.Plain).SelectMany(rest => rest.Rows));
    }

    [Fact]
    public void The_headings_name_only_options_that_exist_and_each_once()
    {
        var existing = CommandReference.Commands.SelectMany(CommandReference.OptionsOf).Select(option => option.Name).ToList();
        var named = OptionHeadings.All.SelectMany(group => group.Names).ToList();

        Assert.Empty(named.Except(existing));
        Assert.Distinct(named);
        Assert.All(
            OptionHeadings.MainByCommand,
            main => Assert.Empty(main.Value.Except(Named(main.Key).Options.Select(option => option.Name))));
    }

    [Fact]
    public void Discover_starts_with_the_few_options_that_everyone_needs()
    {
        var first = Help("discover").Split("\n\n").First(block => OptionsIn(block).Count > 0);

        Assert.StartsWith("Main options:\n", first, StringComparison.Ordinal);
        Assert.Equal(["--responses", "--dataset", "--folds", "--intervals", "--permutations", "--out"], OptionsIn(first));
    }

    [Theory]
    [InlineData("fit", "--out DIR The folder for model.json and coefficients.csv. Required.")]
    [InlineData("fit", "--no-intercept Centre neither table.")]
    [InlineData("fit", "--decimal comma|point The decimal mark")]
    [InlineData("predict", "--features, --x FILE|NAME The features of the words to predict: a file or a name")]
    [InlineData("count", "neurobasis count CORPUS... [options]")]
    [InlineData("data list", "neurobasis data list [NAME...] [options]")]
    [InlineData("data", "verify Check the cached files against their checksums. Named data must be complete. Options:")]
    public void The_help_shows_how_things_are_typed(string line, string expected) =>
        Assert.Contains(expected, Spaces().Replace(Help(line), " "), StringComparison.Ordinal);

    private static Command Named(string line) => CommandLine.CreateRoot().Parse(line).CommandResult.Command;

    private static string Help(string line)
    {
        using var help = new StringWriter { NewLine = "\n" };
        CommandLine.CreateRoot().Parse($"{line} --help").Invoke(new InvocationConfiguration { Output = help });
        return help.ToString();
    }

    private static List<string> OptionsIn(string text) =>
        [.. OptionAtStart().Matches(text).Select(match => match.Groups[1].Value)];

    [GeneratedRegex("^  (--[a-z-]+)", RegexOptions.Multiline)]
    private static partial Regex OptionAtStart();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

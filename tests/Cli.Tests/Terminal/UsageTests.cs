using System.CommandLine;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Terminal;

namespace NeuroBasis.Cli.Tests.Terminal;

public sealed class UsageTests
{
    public static TheoryData<string> Commands => [.. Paths(CommandLine.CreateRoot(), "")];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_commands_help_ends_with_an_example_that_parses(string command)
    {
        using var help = new StringWriter();

        var exitCode = CommandLine.Parse(Words($"{command} --help")).Invoke(new InvocationConfiguration { Output = help });

        Assert.Equal(0, exitCode);
        var examples = help.ToString().Split(["Example:", "Examples:"], StringSplitOptions.None)[1]
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.StartsWith($"neurobasis {command}", example, StringComparison.Ordinal));
        Assert.All(examples, example => Assert.Empty(CommandLine.Parse(Words(example)[1..]).Errors));
    }

    [Fact]
    public void The_version_is_the_packages() =>
        Assert.Equal(
            typeof(CommandLine).Assembly.GetName().Version!.ToString(3), Tool.Run("--version").Succeeded().Output.Trim());

    [Theory]
    [InlineData("reprodce", "Did you mean 'reproduce'?")]
    [InlineData("evaluate --responses a.csv --thread 2", "Did you mean '--threads'?")]
    [InlineData("reproduce --shard 0/3", "--shard takes I/N")]
    [InlineData("reproduce --shard 4/3", "--shard takes I/N")]
    [InlineData("reproduce --threads 0", "--threads takes a whole number")]
    [InlineData("reproduce --threads", "--threads")]
    [InlineData("reproduce --partition short", "--partition needs --slurm")]
    [InlineData("reproduce --slurm 2 --shard 1/2", "Leave out --shard")]
    [InlineData("reproduce --from merged", "--from needs --shard")]
    [InlineData("merge @shard", "There is no folder @shard")]
    public void Bad_usage_exits_with_2_and_names_the_cause(string arguments, string message)
    {
        var result = Tool.Run(Words(arguments));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("evaluate --respones a.csv b.csv", "Unrecognized option '--respones'. Did you mean '--responses'?")]
    [InlineData("evaluate --respones=a.csv", "Unrecognized option '--respones'. Did you mean '--responses'?")]
    [InlineData("evaluate --vocab words.txt", "Unrecognized option '--vocab'. Did you mean '--vocabulary'?")]
    [InlineData("evalute --seed 2", "Unrecognized command 'evalute'. Did you mean 'evaluate'?")]
    [InlineData("evaluate --seed 2 extra", "Unrecognized argument 'extra'.")]
    [InlineData(
        "evaluate --responses a.csv --thread 2 --nonsense x",
        "Unrecognized option '--thread'. Did you mean '--threads'?",
        "Unrecognized option '--nonsense'.")]
    public void A_suggestion_stands_with_the_word_that_it_corrects(string line, params string[] expected) =>
        Assert.Equal(expected, UsageErrors.Of(CommandLine.Parse(Words(line)), Words(line)));

    [Fact]
    public void An_unforeseen_failure_exits_with_1_and_no_stack_trace()
    {
        var error = new AggregateException(Assert.Throws<FormatException>(() => Guid.Parse("x")));

        var (exitCode, message) = CommandRunner.Explain(error, wasInterrupted: false);

        Assert.Equal(ExitCode.Failed, exitCode);
        Assert.Matches(@"\Aerror: [^\n]*FormatException[^\n]*\z", message);
    }

    [Fact]
    public void A_run_records_only_the_arguments_that_can_change_a_result()
    {
        var parsed = CommandLine.Parse(
            Words("evaluate --out=x --responses a b --quiet --threads 2 --data-dir d --seed=3 --shard 1/2"));

        Assert.Equal(Words("evaluate --responses a b --seed 3"), JobArguments.ToRecord(parsed));
    }

    private static string[] Words(string line) => [.. System.CommandLine.Parsing.CommandLineParser.SplitCommandLine(line)];

    private static IEnumerable<string> Paths(Command command, string path) =>
        command.Subcommands.SelectMany(child => Paths(child, $"{path} {child.Name}".Trim())).Prepend(path);
}

using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using NeuroBasis.Cli.Commands;
using NeuroBasis.Cli.Help;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Cli.Terminal;

/// <summary>The tool's arguments as a whole: parsing, help, version and usage errors.</summary>
internal static class CommandLine
{
    public const string ToolName = "neurobasis";

    // A word or file name may start with @, which the parser would otherwise take for a file of arguments.
    public static ParserConfiguration Parsing => new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    public static RootCommand CreateRoot()
    {
        var root = new RootCommand("Finds the few words whose relation to a stimulus predicts its fMRI image.");
        root.Description += $"{CommandRunner.ExampleMark}{ToolName} discover --responses sub-01.csv sub-02.csv --folds 10"
            + $"\n{ToolName} reproduce";
        root.Add(Invocation.Quiet);
        foreach (var command in CommandCatalog.All())
        {
            root.Add(command);
        }

        var help = root.Options.OfType<HelpOption>().Single();
        help.Description = "Show the command's options and examples.";
        help.Action = new PrintHelp();
        root.Options.OfType<VersionOption>().Single().Description = "Show the version.";
        return root;
    }

    public static ParseResult Parse(IReadOnlyList<string> arguments) => CreateRoot().Parse(arguments, Parsing);

    public static async Task<int> RunAsync(string[] arguments, CancellationToken cancellation)
    {
        var parsed = Parse(arguments.Length == 0 ? ["--help"] : arguments);
        if (parsed.Action is not PrintHelp && UsageErrors.Of(parsed, arguments) is [_, ..] errors)
        {
            foreach (var error in errors)
            {
                Console.Error.WriteLine("error: " + SafeText.Printable(error, keepLineBreaks: true));
            }

            Console.Error.WriteLine($"See `{string.Join(' ', NamesOf(parsed.CommandResult).Prepend(ToolName))} --help`.");
            return (int)ExitCode.BadInput;
        }

        return await parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null }, cancellation);
    }

    /// <summary>The words that lead to a command, such as <c>data</c> and <c>list</c>.</summary>
    public static IEnumerable<string> NamesOf(CommandResult command) =>
        command.Parent is CommandResult parent ? NamesOf(parent).Append(command.Command.Name) : [];
}

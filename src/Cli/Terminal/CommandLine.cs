using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using NeuroBasis.Cli.Commands;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Cli.Terminal;

/// <summary>The tool's arguments as a whole: parsing, help, version and usage errors.</summary>
internal static class CommandLine
{
    public const string ToolName = "neurobasis";

    public static RootCommand CreateRoot()
    {
        var root = new RootCommand("Finds the few words whose co-occurrence with a noun predicts its fMRI image.");
        root.Description += $"{CommandRunner.ExampleMark}{ToolName} reproduce";
        root.Add(Invocation.Quiet);
        foreach (var command in CommandCatalog.All())
        {
            root.Add(command);
        }

        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExample();
        return root;
    }

    // A word or file name may start with @, which the parser would otherwise take for a file of arguments.
    public static ParseResult Parse(IReadOnlyList<string> arguments) =>
        CreateRoot().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    public static async Task<int> RunAsync(string[] arguments, CancellationToken cancellation)
    {
        var parsed = Parse(arguments.Length == 0 ? ["--help"] : arguments);
        if (parsed.Action is not HelpWithExample && UsageErrors(parsed, arguments) is [_, ..] errors)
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

    private static List<string> UsageErrors(ParseResult parsed, string[] arguments)
    {
        var command = parsed.CommandResult;
        var errors = parsed.Errors.Select(error => error.Message.Replace('\t', ' ')).Distinct().ToList();

        // The parser takes a mistyped option for one more value of a list before it. Such a value is meant only
        // if it follows "--" or is joined to its option by "=".
        var bare = arguments.TakeWhile(argument => argument != "--").ToHashSet();
        var strays = command.Children.SelectMany(child => child.Tokens).Select(token => token.Value)
            .Where(value => value.StartsWith("--", StringComparison.Ordinal) && bare.Contains(value))
            .ToList();
        errors.AddRange(strays.Select(stray => $"Unrecognized option '{stray}'."));

        if (errors.Count > 0 && Nearest(command.Command, parsed.UnmatchedTokens.Concat(strays)) is { } near)
        {
            errors[^1] += $" Did you mean '{near}'?";
        }

        return errors;
    }

    private static string? Nearest(Command command, IEnumerable<string> unknown) => (
        from typed in unknown
        from known in command.Options.Concat<Symbol>(command.Subcommands).Append(Invocation.Quiet)
        let distance = Fastenshtein.Levenshtein.Distance(typed, known.Name)
        where distance is 1 or 2
        orderby distance
        select known.Name).FirstOrDefault();

    /// <summary>Keeps the examples out of a list of commands, and shows those of the command that was asked about.</summary>
    private sealed class HelpWithExample : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var command = parseResult.CommandResult.Command;
            var examples = command.Subcommands.Select(TakeExample).ToList();
            var own = TakeExample(command);
            var exitCode = new HelpAction().Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Example:");
            foreach (var example in own is null ? examples.OfType<string>() : [own])
            {
                output.WriteLine("  " + example);
            }

            return exitCode;
        }

        private static string? TakeExample(Command command)
        {
            var parts = (command.Description ?? "").Split(CommandRunner.ExampleMark, 2);
            command.Description = parts[0];
            return parts.ElementAtOrDefault(1);
        }
    }
}

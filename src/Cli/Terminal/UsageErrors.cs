using System.CommandLine;

namespace NeuroBasis.Cli.Terminal;

/// <summary>What is wrong with a command line, a line per mistake.</summary>
internal static class UsageErrors
{
    public static List<string> Of(ParseResult parsed, string[] arguments)
    {
        var command = parsed.CommandResult;

        // The parser takes a mistyped option for one more value of a list before it. Such a value is meant only
        // if it follows "--" or is joined to its option by "=".
        var bare = arguments.TakeWhile(argument => argument != "--").ToList();
        var strays = command.Children.SelectMany(child => child.Tokens).Select(token => token.Value)
            .Where(value => value.StartsWith("--", StringComparison.Ordinal) && bare.Contains(value));
        var unknown = parsed.UnmatchedTokens.Concat(strays).Distinct().ToList();

        // What follows an unknown option or command is its value, and no further mistake.
        var isWrongCommand = command.Command.Subcommands.Count > 0;
        bool IsValue(string word) => !IsOption(word)
            && bare.TakeWhile(earlier => earlier != word).LastOrDefault(IsOption) is { } option && unknown.Contains(option);
        var mistakes = isWrongCommand ? unknown.Take(1) : unknown.Where(word => !IsValue(word));
        return
        [
            .. mistakes.Select(word => Describe(word, command.Command)),
            .. parsed.Errors.Select(error => error.Message.Replace('\t', ' ')).Distinct()
                .Where(message => !(unknown.Count > 0 && isWrongCommand))
                .Where(message => !parsed.UnmatchedTokens.Any(word => message == $"Unrecognized command or argument '{word}'.")),
        ];
    }

    private static bool IsOption(string word) => word is ['-', '-' or (>= 'A' and <= 'z'), ..];

    private static string Describe(string word, Command command)
    {
        var (kind, typed, known) = IsOption(word)
            ? ("option", word.Split('=')[0], command.Options.Append(Invocation.Quiet).Select(option => option.Name))
            : (command.Subcommands.Count > 0 ? "command" : "argument", word, command.Subcommands.Select(child => child.Name));
        var nearest =
            from name in known
            let distance = Fastenshtein.Levenshtein.Distance(typed.ToLowerInvariant(), name)
            where name != typed && (distance <= 2 || (typed.Length > 4 && name.StartsWith(typed, StringComparison.Ordinal)))
            orderby distance
            select $" Did you mean '{name}'?";
        return $"Unrecognized {kind} '{typed}'.{nearest.FirstOrDefault()}";
    }
}

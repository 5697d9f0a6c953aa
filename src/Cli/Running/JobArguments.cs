using System.CommandLine;
using System.CommandLine.Parsing;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Terminal;

namespace NeuroBasis.Cli.Running;

/// <summary>Spells a parsed job command out again, without the options that concern only this process.</summary>
internal static class JobArguments
{
    public static readonly string DataFolder = new CacheOptions().Folder.Name;
    public static readonly string Offline = new CacheOptions().Offline.Name;

    /// <summary>What another process needs to create the same job.</summary>
    public static List<string> ToCreate(ParseResult parsed, params string[] without)
    {
        var arguments = CommandLine.NamesOf(parsed.CommandResult).ToList();
        foreach (var given in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            var isForThisProcess = given.Option == Invocation.Quiet || JobCommands.Options.Contains(given.Option);
            if (!given.Implicit && !isForThisProcess && !without.Contains(given.Option.Name))
            {
                arguments.AddRange(Spell(given.Option, [.. given.Tokens.Select(token => token.Value)]));
            }
        }

        var positional = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(given => given.Tokens).ToList();
        return positional.Count == 0 ? arguments : [.. arguments, "--", .. positional.Select(token => token.Value)];
    }

    /// <summary>What <c>run.json</c> records: nothing about this machine's cache.</summary>
    public static List<string> ToRecord(ParseResult parsed) => ToCreate(parsed, DataFolder, Offline);

    /// <summary>An option's value, or the default if the command has no such option.</summary>
    public static T? Given<T>(ParseResult parsed, string name) =>
        parsed.CommandResult.Command.Options.OfType<Option<T>>().FirstOrDefault(option => option.Name == name) is { } found
            ? parsed.GetValue(found)
            : default;

    private static IEnumerable<string> Spell(Option option, string[] values) =>
        values.Any(value => value.StartsWith("--", StringComparison.Ordinal)) ? values.Select(value => $"{option.Name}={value}")
        : values.Length > 1 && !option.AllowMultipleArgumentsPerToken ? values.SelectMany(value => new[] { option.Name, value })
        : [option.Name, .. values];
}

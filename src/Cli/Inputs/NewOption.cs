using System.CommandLine;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Inputs;

/// <summary>Makes the usual kinds of option, and reads those that take a list.</summary>
internal static class NewOption
{
    public static Option<string> One(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string[]> Several(string name, string value, string description) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            AllowMultipleArgumentsPerToken = true,
            Arity = ArgumentArity.OneOrMore,
        };

    /// <summary>The option's values. Commas part them too, unless they belong to a file's name.</summary>
    public static string[] Listed(this ParseResult arguments, Option<string[]> option)
    {
        var values = arguments.GetValue(option) ?? [];
        string[] items = [.. values.SelectMany(value =>
            File.Exists(value)
                ? [value]
                : value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];
        return items.FirstOrDefault(item => item.StartsWith("--", StringComparison.Ordinal)) is { } stray
            ? throw new InputException($"{stray} is not an option of this command. See --help.")
            : items.Length < values.Length ? throw new InputException($"{option.Name} has an empty value.")
            : items;
    }
}

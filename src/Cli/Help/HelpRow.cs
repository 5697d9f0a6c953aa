using System.CommandLine;
using System.CommandLine.Completions;

namespace NeuroBasis.Cli.Help;

/// <summary>The rows under one heading of the help.</summary>
internal sealed record HelpSection(string Heading, IReadOnlyList<HelpRow> Rows);

/// <summary>An option, an argument or a subcommand, as the help lists it.</summary>
/// <param name="Name">Its name, such as <c>--out</c>.</param>
/// <param name="Label">How it is typed, such as <c>--out DIR</c>.</param>
/// <param name="Description">What it means.</param>
internal sealed record HelpRow(string Name, string Label, string Description)
{
    public static HelpRow Of(Argument argument)
    {
        var label = argument.Arity.MaximumNumberOfValues > 1 ? argument.Name + "..." : argument.Name;
        return new HelpRow(argument.Name, label, argument.Description ?? "");
    }

    public static HelpRow Of(Option option)
    {
        var aliases = option.Aliases.Where(alias => alias.StartsWith('-')).Order(StringComparer.Ordinal);
        var label = string.Join(", ", aliases.Prepend(option.Name));
        if (option.Arity.MinimumNumberOfValues > 0)
        {
            label += " " + (option.HelpName ?? Choices(option));
        }

        var description = option.Required ? $"{option.Description} Required." : option.Description;
        return new HelpRow(option.Name, label, description ?? "");
    }

    private static string Choices(Option option) =>
        string.Join('|', option.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label));
}

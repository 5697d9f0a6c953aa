using NeuroBasis.Cli.Help;
using NeuroBasis.Cli.Terminal;

namespace NeuroBasis.Cli.Tests;

/// <summary>Lays out the help as docs/commands.md. An option that means the same in several commands is described once.</summary>
internal sealed class CommandReference
{
    private const string Introduction = """
        # Commands

        This page has the text of `--help`, and a test keeps it so. Each command's section describes the options that are its own.
        Options that mean the same in several commands are described once, under [Shared options](#shared-options).
        """;

    private readonly ILookup<HelpRow, CommandHelp> _takers =
        Commands.SelectMany(OptionsOf, (command, option) => (option, command)).ToLookup(use => use.option, use => use.command);

    public static IReadOnlyList<CommandHelp> Commands { get; } = [.. WithSubcommands(new CommandHelp(CommandLine.CreateRoot()))];

    public static IEnumerable<HelpRow> OptionsOf(CommandHelp command) => command.Options.SelectMany(section => section.Rows);

    public static string TableRow(HelpRow row) => $"| `{row.Label.Replace("|", @"\|")}` | {row.Description} |";

    public string Markdown()
    {
        string[] blocks = [Introduction, .. Commands.SelectMany(Section), "## Shared options", .. SharedSections()];
        return string.Join("\n\n", blocks) + "\n";
    }

    private static IEnumerable<CommandHelp> WithSubcommands(CommandHelp command) =>
        command.Subcommands.SelectMany(WithSubcommands).Prepend(command);

    private static string Table(string heading, IEnumerable<HelpRow> rows) =>
        string.Join('\n', [$"| {heading} | Meaning |", "|---|---|", .. rows.Select(TableRow)]);

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"`{name}`"));

    private static string Link(string heading) => $"[{heading}](#{heading.ToLowerInvariant().Replace(' ', '-')})";

    private IEnumerable<string> Section(CommandHelp command)
    {
        yield return $"## {command.Title}";
        yield return command.Description;
        yield return string.Join('\n', ["```sh", command.Usage, .. command.Examples, "```"]);
        foreach (var operands in command.Operands)
        {
            yield return Table(operands.Heading, operands.Rows);
        }

        if (command.Options[0] is { Heading: OptionHeadings.Main } main)
        {
            yield return $"The main options are {Listed(main.Rows.Select(row => row.Name))}.";
        }

        var own = OptionsOf(command).Where(option => !IsShared(option)).ToList();
        if (own.Count > 0)
        {
            yield return Table("Its own options", own);
        }

        var shared = OptionsOf(command).Where(IsShared).Select(option => option.Name).ToList();
        var headings = OptionHeadings.All.Where(group => group.Names.Intersect(shared).Any()).Select(group => group.Heading);
        yield return $"Its shared options are under {string.Join(", ", headings.Select(Link))}.";
    }

    private IEnumerable<string> SharedSections()
    {
        var shared = _takers.Select(takers => takers.Key).Where(IsShared).ToLookup(option => option.Name);
        foreach (var (heading, names) in OptionHeadings.All)
        {
            var tables = names.SelectMany(name => shared[name]).GroupBy(Takers).ToList();
            if (tables.Count > 0)
            {
                yield return $"### {heading}";
            }

            foreach (var table in tables)
            {
                yield return $"In {table.Key}:";
                yield return Table("Option", table);
            }
        }
    }

    private bool IsShared(HelpRow option) => _takers[option].Count() > 1;

    private string Takers(HelpRow option) => _takers[option].Count() == Commands.Count
        ? "every command"
        : Listed(_takers[option].Select(command => command.Title[(CommandLine.ToolName.Length + 1)..]));
}

using System.CommandLine;
using NeuroBasis.Cli.Terminal;

namespace NeuroBasis.Cli.Help;

/// <summary>What the help says about one command. The terminal and the command reference each lay it out.</summary>
internal sealed class CommandHelp(Command command)
{
    /// <summary>The words that start the command, such as <c>neurobasis data list</c>.</summary>
    public string Title => Parent is null ? CommandLine.ToolName : $"{Parent.Title} {command.Name}";

    public string Description => DescriptionAndExamples[0];

    public string Usage
    {
        get
        {
            var words = new List<string> { Title };
            if (command.Subcommands.Count > 0)
            {
                words.Add("COMMAND");
            }

            foreach (var argument in command.Arguments)
            {
                var label = HelpRow.Of(argument).Label;
                words.Add(argument.Arity.MinimumNumberOfValues == 0 ? $"[{label}]" : label);
            }

            words.Add("[options]");
            return string.Join(' ', words);
        }
    }

    public IReadOnlyList<CommandHelp> Subcommands => [.. command.Subcommands.Select(child => new CommandHelp(child))];

    /// <summary>The lists of subcommands and of arguments, where the command has any.</summary>
    public IEnumerable<HelpSection> Operands => new HelpSection[]
    {
        new("Commands", [.. Subcommands.Select(child => child.AsRow)]),
        new("Arguments", [.. command.Arguments.Select(HelpRow.Of)]),
    }.Where(section => section.Rows.Count > 0);

    public IReadOnlyList<HelpSection> Options => OptionHeadings.Arrange(command.Name, AcceptedOptions.Select(HelpRow.Of));

    public IReadOnlyList<string> Examples => DescriptionAndExamples[1].Split('\n');

    private CommandHelp? Parent => command.Parents.OfType<Command>().Select(parent => new CommandHelp(parent)).FirstOrDefault();

    private HelpRow AsRow => new(command.Name, command.Name, Description);

    private string[] DescriptionAndExamples => command.Description!.Split(CommandRunner.ExampleMark, 2);

    private IEnumerable<Option> AcceptedOptions =>
        command.Options.Concat(Parent?.AcceptedOptions.Where(option => option.Recursive) ?? []);
}

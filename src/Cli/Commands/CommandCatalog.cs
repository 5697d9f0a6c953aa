using System.CommandLine;

namespace NeuroBasis.Cli.Commands;

/// <summary>One of the tool's commands.</summary>
internal interface IToolCommand
{
    /// <summary>The command's place in the help text.</summary>
    int Order { get; }

    Command Create();
}

internal static class CommandCatalog
{
    /// <summary>Every <see cref="IToolCommand"/> of the tool, so that a new command is one new file.</summary>
    public static IEnumerable<Command> All() => typeof(CommandCatalog).Assembly.GetTypes()
        .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(IToolCommand)))
        .Select(type => (IToolCommand)Activator.CreateInstance(type)!)
        .OrderBy(command => command.Order)
        .Select(command => command.Create());
}

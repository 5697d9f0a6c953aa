using System.CommandLine;

namespace NeuroBasis.Cli.Commands;

internal static class CommandCatalog
{
    /// <summary>In the order of the help text.</summary>
    public static IReadOnlyList<Command> All() =>
    [
        StudyCommand.Discover.Create(),
        new InspectCommand().Create(),
        StudyCommand.Reproduce.Create(),
        StudyCommand.Evaluate.Create(),
        StudyCommand.Compare.Create(),
        new ReportCommand().Create(),
        new CountCommand().Create(),
        new FitCommand().Create(),
        new PredictCommand().Create(),
        new DecodeCommand().Create(),
        new SimulateCommand().Create(),
        new MergeCommand().Create(),
        new DataCommand().Create(),
    ];
}

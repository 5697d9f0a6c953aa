using System.CommandLine;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Reporting;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Cli.Commands;

internal sealed class ReportCommand
{
    private readonly Argument<string> _folder = new("RUN") { Description = "The folder of a finished run." };

    public Command Create() =>
        new Command("report", "Write a run's pages, figures and tables again, without fitting anything.") { _folder }
            .Does("neurobasis report runs/my-run", invocation => Task.FromResult(Report(invocation)));

    private ExitCode Report(Invocation invocation)
    {
        var folder = invocation.Arguments.GetRequiredValue(_folder);
        invocation.Print(RunReports.Write(folder));
        foreach (var warning in RunManifestFile.Read(folder).Warnings)
        {
            invocation.Warn(warning);
        }

        invocation.Note($"The reports start at {Path.Combine(folder, Page.IndexPath)}");
        return ExitCode.Done;
    }
}

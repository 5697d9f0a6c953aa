using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Simulation;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Reporting.Simulation;
using NeuroBasis.Reporting.Studies;

namespace NeuroBasis.Reporting;

internal static class RunReports
{
    /// <summary>
    /// Writes all reports of a finished run from its folder alone, and returns the text for standard output. The same
    /// results always give the same bytes.
    /// </summary>
    public static string Write(string folder, int threads = 1) => RunManifestFile.Read(folder).Command switch
    {
        "reproduce" or "evaluate" or "compare" => StudyReports.Write(folder, StudyRunFiles.Read(folder), threads),
        SimulationJob.Command => SimulationReports.Write(folder),
        var other => throw new InputException($"{folder} holds a run of `{other}`, for which this version has no reports."),
    };
}

using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Simulation;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Reporting.Simulation;
using NeuroBasis.Reporting.Studies;

namespace NeuroBasis.Reporting;

/// <summary>Writes the pages, figures and tables of finished runs.</summary>
public static class RunReports
{
    /// <summary>
    /// Writes all reports of a study or a simulation into its folder, starting at <c>index.html</c>. They draw on the folder
    /// alone, and the same results always give the same bytes.
    /// </summary>
    /// <param name="folder">The folder of a finished run.</param>
    /// <returns>The main findings and tables, as plain text.</returns>
    /// <exception cref="InputException">The folder holds no finished run, or another process is working in it.</exception>
    public static string Write(string folder)
    {
        // Read before locking, so that a folder which holds no run is left untouched.
        RunManifestFile.Read(folder);
        using var held = RunLock.Take(folder);
        return WriteLocked(folder, Environment.ProcessorCount);
    }

    /// <summary>The same, for a caller who holds the folder's lock.</summary>
    internal static string WriteLocked(string folder, int threads = 1) => RunManifestFile.Read(folder).Command switch
    {
        SimulationJob.Command => SimulationReports.Write(folder),
        var name when Protocol.All.Any(protocol => protocol.Name == name) =>
            StudyReports.Write(folder, StudyRunFiles.Read(folder), threads),
        var other => throw new InputException($"{folder} holds a run of `{other}`, for which this version has no reports."),
    };
}

using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Studies;

namespace NeuroBasis.Reporting.Tests;

/// <summary>A run's reports in a folder of their own, inside an otherwise empty one.</summary>
internal sealed class WrittenReports : IDisposable
{
    private readonly TempFolder _outer = new();

    public WrittenReports(StudyRun run) => Printed = StudyReports.Write(Folder, run);

    public string Printed { get; }

    /// <summary>Every file written, by its path from the run folder.</summary>
    public IEnumerable<string> Files => Directory.EnumerateFiles(_outer.Path, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/'))
        .Order(StringComparer.Ordinal);

    private string Folder => _outer["run"];

    public string this[string path] => File.ReadAllText(PathOf(path));

    public string PathOf(string file) => Path.Combine(Folder, file);

    public IEnumerable<string> Ending(string ending) => Files.Where(path => path.EndsWith(ending, StringComparison.Ordinal));

    public void Dispose() => _outer.Dispose();
}

using NeuroBasis.Data.Output;
using NeuroBasis.Pipeline;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Pages;

/// <summary>The sections that any kind of run takes from its manifest.</summary>
internal static class RunSections
{
    public static Section Sources(RunManifest manifest) => new(
        "Data sources and caveats",
        [
            .. manifest.Sources.SelectMany(source => (Block[])
            [
                $"{source.Name}: {source.Description} {source.Credit}".TrimEnd(),
                .. source.Caveats.Count == 0 ? [] : new[] { new Bullets(source.Caveats) },
            ]),
            .. manifest.Readings.Count == 0 ? [] : new Block[] { "How the inputs were read:", new Bullets(manifest.Readings) },
        ]);

    public static Section Warnings(RunManifest manifest) =>
        new("Warnings", [manifest.Warnings.Count == 0 ? (Block)"The run gave no warnings." : new Bullets(manifest.Warnings)])
        {
            Folded = manifest.Warnings.Count == 0,
        };

    public static Section Repeat(RunManifest manifest)
    {
        var inputs = new ReportTable(
            "inputs",
            "Every file that the run read.",
            ["File", "Role", "SHA-256"],
            [.. manifest.Inputs.Select(input => new Cell[] { input.Name, input.Role, input.Sha256 })])
        {
            Folded = true,
            Title = "input files and checksums",
            KeepsFullNames = true,
        };
        return new Section(
            "Repeat this run",
            [
                $"With NeuroBasis {manifest.ProductVersion}:",
                new CodeLine(Shell.Join(["neurobasis", .. manifest.Arguments.DefaultIfEmpty(manifest.Command)])),
                .. manifest.Inputs.Count == 0 ? [] : new[] { inputs },
            ]);
    }
}

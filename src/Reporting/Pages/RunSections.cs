using System.Text.RegularExpressions;
using NeuroBasis.Pipeline;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Pages;

/// <summary>The sections that any kind of run takes from its manifest.</summary>
internal static partial class RunSections
{
    public static Section Sources(RunManifest manifest) => new(
        "Data sources and caveats",
        [
            .. manifest.Sources.SelectMany(source => (Block[])
            [
                $"{source.Name}: {source.Description} {source.Credit}".TrimEnd(),
                .. source.Caveats.Count == 0 ? [] : new[] { new Bullets(source.Caveats) },
            ]),
        ]);

    public static Section Warnings(RunManifest manifest) =>
        new("Warnings", [manifest.Warnings.Count == 0 ? (Block)"The run gave no warnings." : new Bullets(manifest.Warnings)]);

    public static Section Repeat(RunManifest manifest)
    {
        var arguments = manifest.Arguments is [var first, ..] && first == manifest.Command
            ? manifest.Arguments
            : manifest.Arguments.Prepend(manifest.Command);
        var inputs = new ReportTable(
            "inputs",
            "Every file that the run read.",
            ["File", "Role", "SHA-256"],
            [.. manifest.Inputs.Select(input => new Cell[] { input.Name, input.Role, input.Sha256 })]);
        return new Section(
            "Repeat this run",
            [
                $"With NeuroBasis {manifest.ProductVersion}:",
                new CodeLine("neurobasis " + string.Join(' ', arguments.Select(Quoted))),
                .. manifest.Inputs.Count == 0 ? [] : new[] { inputs with { Folded = true } },
            ]);
    }

    private static string Quoted(string argument) =>
        PlainArgument().IsMatch(argument) ? argument : $"'{argument.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"\A[A-Za-z0-9_.,:/+-]+\z")]
    private static partial Regex PlainArgument();
}

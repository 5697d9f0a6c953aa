using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using NeuroBasis.Data.Loading;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>
/// Two runs are the same if their command, settings and inputs are. A later version continues an earlier one's.
/// </summary>
internal static class RunIdentity
{
    // The version that defined the stored parts. Their checksums cover it, so it changes only if their layout does.
    private const string PartsVersion = "1.0.0";

    public static string Of(RunManifest run)
    {
        string[][] facts =
        [
            [PartsVersion, run.Command],
            .. run.Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal)
                .Select(setting => new[] { setting.Key, setting.Value }),
            .. run.Inputs.Select(input => new[] { input.Role, input.Name, input.Sha256 }),
        ];
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(facts)));
    }

    /// <summary>
    /// A short name that also depends on the version, so that a new version starts afresh unless told otherwise.
    /// </summary>
    public static string FolderName(RunManifest run) =>
        $"{run.Command}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(run.ProductVersion + Of(run))))[..8]}";

    /// <summary>What sets the run found in a folder ("there") apart from the wanted one. Empty if they are the same.</summary>
    public static IReadOnlyList<string> Differences(RunManifest found, RunManifest wanted)
    {
        if (found.Command != wanted.Command)
        {
            return [$"the command is {found.Command} there, not {wanted.Command}"];
        }

        var differences = new List<string>();
        if (!Version.TryParse(found.ProductVersion, out var version) || version > Version.Parse(wanted.ProductVersion))
        {
            differences.Add($"the NeuroBasis version is {found.ProductVersion} there, not {wanted.ProductVersion}");
        }

        differences.AddRange(
            from name in found.Settings.Keys.Union(wanted.Settings.Keys).Order(StringComparer.Ordinal)
            let there = found.Settings.GetValueOrDefault(name)
            let here = wanted.Settings.GetValueOrDefault(name)
            where there != here
            select $"--{name} is {Shown(there)} there, not {Shown(here)}");
        differences.AddRange(InputDifferences(found.Inputs, wanted.Inputs));
        return differences;
    }

    /// <summary>One indented line per difference, to follow a sentence.</summary>
    public static string Listed(IEnumerable<string> differences) => string.Concat(differences.Select(line => "\n  " + line));

    private static string Shown(string? setting) => string.IsNullOrEmpty(setting) ? "unset" : setting;

    private static IEnumerable<string> InputDifferences(IReadOnlyList<InputFile> found, IReadOnlyList<InputFile> wanted)
    {
        var onlyThere = found.Except(wanted).Select(Describe).ToList();
        var onlyHere = wanted.Except(found).Select(Describe).ToList();
        if (onlyThere.Count + onlyHere.Count == 0)
        {
            return found.SequenceEqual(wanted) ? [] : ["the input files are in another order there"];
        }

        return
        [
            .. onlyThere.Intersect(onlyHere).Select(file => $"the content of {file} differs"),
            .. onlyThere.Except(onlyHere).Select(file => $"{file} is an input only there"),
            .. onlyHere.Except(onlyThere).Select(file => $"{file} is not an input there"),
        ];

        static string Describe(InputFile input) => $"{input.Name} ({input.Role})";
    }
}

using System.Text.Json;
using System.Text.Json.Serialization;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>A user's description of a whole study; docs/studies.md lists the fields. Paths start at its own folder.</summary>
internal sealed record StudyManifest(
    double FormatVersion,
    IReadOnlyList<ParticipantEntry?>? Participants,
    string? Name,
    string? Description,
    string? Credit,
    IReadOnlyList<string?>? Caveats,
    string? Categories,
    string? Features,
    FeatureKind? FeatureKind,
    string? Vocabulary,
    string? Handcrafted)
{
    public const int CurrentFormat = 1;

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }

    public static StudyManifest Read(string path, ReadOptions options)
    {
        var manifest = ManifestJson.Parse(
            TextInput.ReadAll(path, options), path, ManifestJson.Default.StudyManifest, CurrentFormat);
        if (manifest.Participants is not { Count: > 0 } entries || entries.Any(entry => string.IsNullOrWhiteSpace(entry?.File)))
        {
            throw new InputException(
                $"{path} needs \"participants\", each with a \"file\", as in [{{ \"name\": \"P1\", \"file\": \"p1.csv\" }}].");
        }

        var unknown = entries.Select(entry => entry!.Unknown)
            .Prepend(manifest.Unknown)
            .SelectMany(fields => fields?.Keys.ToArray() ?? []);
        var known = ManifestJson.Default.StudyManifest.Properties.Concat(ManifestJson.Default.ParticipantEntry.Properties);
        foreach (var field in unknown.Distinct())
        {
            var described = Names.WithNear(field, known.Select(property => property.Name).Distinct());
            options.Warn?.Invoke($"{Path.GetFileName(path)}: the field {described} is not known, and was ignored.");
        }

        return manifest;
    }
}

/// <summary>A participant's response file, and what that file cannot say itself.</summary>
internal sealed record ParticipantEntry(
    string? File,
    string? Name,
    string? Variable,
    string? Names,
    string? NamesVariable,
    string? NamesColumn,
    string? Mask)
{
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }
}

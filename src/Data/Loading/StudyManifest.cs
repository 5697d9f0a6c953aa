using System.Text.Json;
using System.Text.Json.Serialization;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>A user's description of a whole study; docs/formats.md lists the fields. Paths start at its own folder.</summary>
internal sealed record StudyManifest(
    double FormatVersion,
    IReadOnlyList<ParticipantEntry?>? Participants,
    string? Name,
    string? Description,
    string? Credit,
    IReadOnlyList<string?>? Caveats,
    string? Categories,
    TextList? Features,
    FeatureKind? FeatureKind,
    string? Vocabulary,
    string? Handcrafted,
    TextList? IgnoreEvents,
    RunNormalization? NormalizeRuns,
    double? MaskThreshold,
    string? Atlas,
    string? AtlasLabels,
    TextList? Roi,
    string? Images,
    string? StimulusTable,
    Exemplars? Exemplars,
    string? Confounds)
{
    public const int CurrentFormat = 3;

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }

    public static StudyManifest Read(string path, ReadOptions options)
    {
        var manifest = ManifestJson.Parse(
            TextInput.ReadAll(path, options), path, ManifestJson.Default.StudyManifest, CurrentFormat);
        var entries = manifest.Participants ?? [];
        var hasFiles = entries.Count > 0 && entries.All(entry => entry?.Paths is { Items.Count: > 0 });
        if (string.IsNullOrWhiteSpace(manifest.Images) && !hasFiles)
        {
            throw new InputException(
                $"{path} needs \"participants\", each with a \"file\", as in [{{ \"name\": \"P1\", \"file\": \"p1.csv\" }}], " +
                "or else a table of \"images\".");
        }

        if (entries.Any(entry => entry?.Paths is not { Items.Count: > 0 } && string.IsNullOrWhiteSpace(entry?.Name)))
        {
            throw new InputException($"{path}: each of the \"participants\" needs the \"name\" that it has in the \"images\".");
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

/// <summary>A participant's response files, and what those cannot say themselves.</summary>
internal sealed record ParticipantEntry(
    TextList? File,
    TextList? Files,
    string? Name,
    string? Variable,
    TextList? Names,
    string? NamesVariable,
    string? NamesColumn,
    TextList? Mask,
    string? Atlas)
{
    /// <summary>Files, folders and patterns, under either spelling of the field.</summary>
    [JsonIgnore]
    public TextList? Paths => File is null || Files is null ? File ?? Files : new TextList([.. File.Items, .. Files.Items]);

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }
}

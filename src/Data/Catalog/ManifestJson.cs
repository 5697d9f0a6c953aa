using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Catalog;

/// <summary>JSON as people type it: any letter case in keys, comments and trailing commas.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    AllowDuplicateProperties = false,
    AllowTrailingCommas = true,
    MaxDepth = Limits.Nesting,
    ReadCommentHandling = JsonCommentHandling.Skip,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(DataManifest))]
[JsonSerializable(typeof(StudyManifest))]
[JsonSerializable(typeof(FormatStamp))]
internal sealed partial class ManifestJson : JsonSerializerContext
{
    /// <summary>Reads the version first, since a newer format may have changed any other field.</summary>
    public static T Parse<T>(string json, string path, JsonTypeInfo<T> type, int currentFormat)
    {
        try
        {
            var version = JsonSerializer.Deserialize(json, Default.FormatStamp)?.FormatVersion;
            if (version is not >= 1)
            {
                throw new InputException($"{path} does not state its format. Add \"formatVersion\": {currentFormat}.");
            }

            return version <= currentFormat ? JsonSerializer.Deserialize(json, type)! : throw new InputException(
                $"{path} has format {version}, and this NeuroBasis reads up to format {currentFormat}. Update NeuroBasis.");
        }
        catch (JsonException error)
        {
            var cause = error.InnerException is JsonException || !error.Message.Contains("converted", StringComparison.Ordinal)
                ? error.Message.Split(" Path: ")[0]
                : $"{error.Path} has the wrong kind of value.";
            throw new InputException(
                $"{path}, line {error.LineNumber + 1}: this is not a valid JSON manifest. {cause} See docs/formats.md.", error);
        }
    }
}

internal sealed record FormatStamp(double? FormatVersion);

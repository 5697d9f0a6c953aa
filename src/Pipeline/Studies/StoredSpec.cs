using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>A study's description as <c>run.json</c> holds it.</summary>
internal static class StoredSpec
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>Leaves out this machine's cache, and the values of matrices in memory, which their checksums stand for.</summary>
    public static JsonNode Of(StudySpec spec) => JsonSerializer.SerializeToNode(
        spec with
        {
            DataDirectory = null,
            Offline = false,
            Images = [.. spec.Images.Select(NameOnly)],
            Features = [.. spec.Features.Select(NameOnly)],
            Confounds = spec.Confounds is null ? null : NameOnly(spec.Confounds),
        },
        Json)!;

    public static StudySpec Read(JsonNode stored, string folder)
    {
        try
        {
            return stored.Deserialize<StudySpec>(Json)!;
        }
        catch (JsonException error)
        {
            throw new InputException($"The spec in {folder}'s run.json is damaged. Restore it, or compute it again.", error);
        }
    }

    private static FeatureSource NameOnly(FeatureSource table) =>
        table with { Matrix = table.Matrix is null ? null : NameOnly(table.Matrix) };

    private static NamedMatrix NameOnly(NamedMatrix matrix) => new() { Name = matrix.Name, Stimuli = [], Rows = [] };
}

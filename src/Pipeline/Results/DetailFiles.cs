using System.Text.Json;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Pipeline.Results;

/// <summary>
/// The participants' details. <c>details.bin</c> holds every value per voxel, and <c>details.json</c> the rest. Both ways, only
/// one participant's values are in memory at a time.
/// </summary>
internal static class DetailFiles
{
    public const string Json = "details.json";
    public const string Binary = "details.bin";

    private const int FirstBinaryFormat = 4;

    public static void Write(string folder, IEnumerable<ParticipantDetail> details, IReadOnlyList<SemanticAxis> axes)
    {
        var described = new List<JsonElement>();
        AtomicFile.Write(Path.Combine(folder, Binary), file =>
        {
            var options = BinaryArrays.WrittenTo(file);
            described.AddRange(details.Select(detail => JsonSerializer.SerializeToElement(detail, options)));
        });
        JsonFile.WriteCompact(Path.Combine(folder, Json), new Contents<JsonElement>(described, axes));
    }

    public static (IReadOnlyList<ParticipantDetail> Details, IReadOnlyList<SemanticAxis> Axes) Read(string folder, int format)
    {
        if (format < FirstBinaryFormat)
        {
            var whole = JsonFile.Read<Contents<ParticipantDetail>>(Path.Combine(folder, Json));
            return (whole.Details, whole.Axes ?? []);
        }

        var contents = JsonFile.Read<Contents<JsonElement>>(Path.Combine(folder, Json));
        var path = Path.Combine(folder, Binary);
        var options = BinaryArrays.ReadFrom(path);
        return (new OnDemand<ParticipantDetail>(contents.Details.Count, ReadOne), contents.Axes ?? []);

        ParticipantDetail ReadOne(int place)
        {
            try
            {
                return contents.Details[place].Deserialize<ParticipantDetail>(options) ?? throw new JsonException();
            }
            catch (Exception error) when (error is JsonException or EndOfStreamException or FileNotFoundException)
            {
                throw new InputException(
                    $"{path} is missing or damaged, or {Json} does not belong to it. Repeat the command that made the run.",
                    error);
            }
        }
    }

    private sealed record Contents<TDetail>(IReadOnlyList<TDetail> Details, IReadOnlyList<SemanticAxis>? Axes = null);
}

using System.Text.Json;
using System.Text.Json.Serialization;

namespace NeuroBasis.Pipeline.Work;

/// <summary>Encodes a job's items, and reads back those that must be stored by now.</summary>
internal static class StoredItems
{
    private static readonly JsonSerializerOptions Json =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public static byte[] Require(this IWorkspace work, string phase, int item) =>
        work.Find(phase, item) ?? throw new InvalidOperationException(
            $"Item {item} of {phase} was needed before it was computed.");

    public static byte[] Encode<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Json);

    public static T Require<T>(this IWorkspace work, string phase, int item) =>
        JsonSerializer.Deserialize<T>(work.Require(phase, item), Json)!;
}

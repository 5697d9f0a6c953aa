using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NeuroBasis.Pipeline.Work;

/// <summary>Encodes a job's items, and reads back those that must be stored by now.</summary>
internal static class StoredItems
{
    private static readonly JsonSerializerOptions Json =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals, Converters = { new PackedFloats() } };

    public static byte[] Require(this IWorkspace work, string phase, int item) =>
        work.Find(phase, item) ?? throw new InvalidOperationException(
            $"Item {item} of {phase} was needed before it was computed.");

    public static byte[] Encode<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Json);

    public static T Decode<T>(byte[] stored) => JsonSerializer.Deserialize<T>(stored, Json)!;

    public static T Require<T>(this IWorkspace work, string phase, int item) => Decode<T>(work.Require(phase, item));

    /// <summary>Writes maps as their bytes in Base64, which is much quicker than as digits. It also reads plain lists.</summary>
    private sealed class PackedFloats : JsonConverter<float[]>
    {
        public override float[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String
                ? MemoryMarshal.Cast<byte, float>(reader.GetBytesFromBase64()).ToArray()
                : [.. JsonSerializer.Deserialize<List<float>>(ref reader, options)!];

        public override void Write(Utf8JsonWriter writer, float[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }
}

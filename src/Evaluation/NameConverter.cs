using System.Text.Json;
using System.Text.Json.Serialization;

namespace NeuroBasis.Evaluation;

/// <summary>Serialises a part of a study, such as its recipe, as its name.</summary>
internal abstract class NameConverter<T>(Func<string, T> named) : JsonConverter<T>
    where T : class
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        named(reader.GetString()!);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}

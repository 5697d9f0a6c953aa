using System.Text.Json;
using System.Text.Json.Serialization;

namespace NeuroBasis.Evaluation.Splitters;

/// <summary>Serialises a splitter as its name, and a test set as the list of its stimuli.</summary>
internal sealed class SplitterConverter : JsonConverter<Splitter>
{
    public override Splitter Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.StartArray)
        {
            return Splitter.Test(JsonSerializer.Deserialize<string[]>(ref reader, options)!);
        }

        return Splitter.Named(reader.GetString()!);
    }

    public override void Write(Utf8JsonWriter writer, Splitter value, JsonSerializerOptions options)
    {
        if (value is TestSplitter test)
        {
            JsonSerializer.Serialize(writer, test.Listed, options);
            return;
        }

        writer.WriteStringValue(value.Name);
    }
}

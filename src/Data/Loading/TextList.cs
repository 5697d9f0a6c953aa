using System.Text.Json;
using System.Text.Json.Serialization;

namespace NeuroBasis.Data.Loading;

/// <summary>A manifest's field that is one text or a list of them.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record TextList(IReadOnlyList<string> Items)
{
    internal sealed class Converter : JsonConverter<TextList>
    {
        public override TextList Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var value = JsonElement.ParseValue(ref reader);
            IEnumerable<JsonElement> items = value.ValueKind == JsonValueKind.Array ? value.EnumerateArray() : [value];
            return new TextList([.. items.Select(Text).Where(text => text != "")]);
        }

        public override void Write(Utf8JsonWriter writer, TextList value, JsonSerializerOptions options) =>
            throw new NotSupportedException("Study manifests are only read.");

        // A region may be given by its number. Without a message, the serialiser names the field.
        private static string Text(JsonElement item) =>
            item.ValueKind is JsonValueKind.String or JsonValueKind.Number ? item.ToString().Trim() : throw new JsonException();
    }
}

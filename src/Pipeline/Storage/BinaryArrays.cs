using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>Keeps the arrays of a JSON document in a binary file beside it. The document says where each one lies.</summary>
internal static class BinaryArrays
{
    /// <summary>Options that append arrays of integers and single-precision numbers to a file.</summary>
    public static JsonSerializerOptions WrittenTo(Stream file) =>
        new(JsonFile.Compact) { Converters = { new Writer<float>(file), new Writer<int>(file) } };

    /// <summary>Options that read them back, on any thread. A file that is too short gives an end of stream.</summary>
    public static JsonSerializerOptions ReadFrom(string path) =>
        new(JsonFile.Compact) { Converters = { new Reader<float>(path), new Reader<int>(path) } };

    /// <param name="Offset">In bytes from the start of the file.</param>
    /// <param name="Count">The number of values.</param>
    private sealed record Place(long Offset, int Count);

    private sealed class Writer<T>(Stream file) : JsonConverter<T[]>
        where T : unmanaged
    {
        public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options)
        {
            JsonSerializer.Serialize(writer, new Place(file.Position, value.Length), options);
            file.Write(MemoryMarshal.AsBytes(value.AsSpan()));
        }
    }

    private sealed class Reader<T>(string path) : JsonConverter<T[]>
        where T : unmanaged
    {
        public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var place = JsonSerializer.Deserialize<Place>(ref reader, options)!;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
            if (place.Offset < 0 || place.Count < 0 || place.Offset > file.Length - ((long)place.Count * Unsafe.SizeOf<T>()))
            {
                throw new EndOfStreamException();
            }

            var values = GC.AllocateUninitializedArray<T>(place.Count);
            file.Position = place.Offset;
            file.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        }

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options) =>
            throw new NotSupportedException();
    }
}

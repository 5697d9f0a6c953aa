using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>The JSON files of a run folder. Each is an object that starts with the run folder's format version.</summary>
internal static class JsonFile
{
    private const string VersionName = "formatVersion";

    public static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        // These files are never embedded in a page, and people read them.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        NewLine = "\n",
    };

    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true };

    /// <summary>Writes an object, not a bare list.</summary>
    public static void Write<T>(string path, T value)
        where T : class
    {
        var content = JsonSerializer.SerializeToNode(value, Compact)!.AsObject();
        content.Remove(VersionName);
        content.Insert(0, VersionName, RunManifest.CurrentFormat);
        AtomicFile.WriteDurably(path, stream =>
        {
            JsonSerializer.Serialize(stream, content, Indented);
            stream.WriteByte((byte)'\n');
        });
    }

    /// <summary>Writes a large object on one line. It has at least one property, and no version of its own.</summary>
    public static void WriteCompact<T>(string path, T value)
        where T : class => AtomicFile.Write(path, stream =>
    {
        // The version goes in place of the opening brace, as a tree of nodes would parse and write every number again.
        stream.Write(Encoding.UTF8.GetBytes($"{{\"{VersionName}\":{RunManifest.CurrentFormat},"));
        stream.Write(JsonSerializer.SerializeToUtf8Bytes(value, Compact).AsSpan(1));
        stream.WriteByte((byte)'\n');
    });

    public static T Read<T>(string path)
        where T : class
    {
        try
        {
            ReadOnlySpan<byte> text = File.ReadAllBytes(path);
            text = text.StartsWith(Encoding.UTF8.Preamble) ? text[Encoding.UTF8.Preamble.Length..] : text;
            var version = VersionOf(text);
            return version <= RunManifest.CurrentFormat
                ? JsonSerializer.Deserialize<T>(text, Compact)!
                : throw new InputException(
                    $"{path} has format {version}, and this version reads up to format {RunManifest.CurrentFormat}. "
                    + "Use a newer version of NeuroBasis.");
        }
        catch (JsonException error)
        {
            var place = error.LineNumber > 0 ? $" (line {error.LineNumber + 1})" : "";
            throw new InputException(
                $"{path} is damaged{place}, or NeuroBasis did not write it. Restore it, or use another folder.", error);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path} is missing. Repeat the command that made the run.", error);
        }
    }

    // It comes first unless someone edited the file, so a large one is parsed only once.
    private static int VersionOf(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals(VersionName))
            {
                return JsonSerializer.Deserialize<int>(ref reader, Compact);
            }

            reader.Skip();
        }

        throw new JsonException("It has no version.");
    }
}

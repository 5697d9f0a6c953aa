using System.Text.Json;
using System.Text.Json.Serialization;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary><c>model.json</c>. Its format has a version of its own, since models travel without their folder.</summary>
internal static class ModelFile
{
    public const string Name = "model.json";

    private const long MostBytes = 1_000_000_000;

    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <summary>The description goes first, so that a folder left half-written is known as this fit's.</summary>
    public static void Write(string folder, Model model)
    {
        var isBinary = model.FormatVersion >= ModelWeights.FirstFormat;
        AtomicFile.WriteDurably(Path.Combine(folder, Name), stream =>
        {
            JsonSerializer.Serialize(stream, isBinary ? ModelWeights.Without(model) : model, Format);
            stream.WriteByte((byte)'\n');
        });
        if (isBinary)
        {
            ModelWeights.Write(folder, model);
        }
    }

    /// <summary>Reads the file, or the one in a folder.</summary>
    public static Model Read(string path)
    {
        path = FileAt(path);
        var model = Parse<Model>(path);
        if (model.WeightsSha256 is not null)
        {
            model = ModelCheck.HasWholeSpace(model)
                ? ModelWeights.Read(Path.GetDirectoryName(path)!, model)
                : throw Damaged(path);
        }

        return ModelCheck.IsWhole(model) ? model : throw Damaged(path);
    }

    /// <summary>The settings and inputs of a model, which need not be whole.</summary>
    public static RunManifest OriginOf(string path) => Parse<Model>(FileAt(path)).Origin;

    /// <summary>A damaged model goes by its folder's name, so that it does not stand in the way of the others.</summary>
    public static string ParticipantOf(string folder)
    {
        try
        {
            return Parse<Heading>(FileAt(folder)).Participant ?? Path.GetFileName(folder);
        }
        catch (InputException)
        {
            return Path.GetFileName(folder);
        }
    }

    private static string FileAt(string path) => Directory.Exists(path) ? Path.Combine(path, Name) : path;

    private static T Parse<T>(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"There is no model at {path}. `neurobasis discover` and `neurobasis fit` write one.");
        }

        Limits.Require(new FileInfo(path).Length, MostBytes, path, "bytes");
        var text = File.ReadAllText(path);
        try
        {
            if (JsonSerializer.Deserialize<Heading>(text, Format) is { FormatVersion: > Model.CurrentFormat } newer)
            {
                throw new InputException(
                    $"{path} has format {newer.FormatVersion}, and this version of NeuroBasis reads models up to format "
                    + $"{Model.CurrentFormat}. Use a newer version.");
            }

            return JsonSerializer.Deserialize<T>(text, Format) ?? throw Damaged(path);
        }
        catch (JsonException error)
        {
            throw Damaged(path, error);
        }
    }

    private static InputException Damaged(string path, JsonException? error = null)
    {
        var place = error?.LineNumber > 0 ? $" (line {error.LineNumber + 1})" : "";
        return new InputException(
            $"{path} is damaged{place}, or is not a model. Restore it, or fit again into another folder.", error);
    }

    private sealed record Heading(int FormatVersion, string? Participant = null);
}

using System.Text.Json;
using System.Text.Json.Serialization;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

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

    public static void Write(string folder, Model model) => AtomicFile.Write(Path.Combine(folder, Name), stream =>
    {
        JsonSerializer.Serialize(stream, model, Format);
        stream.WriteByte((byte)'\n');
    });

    /// <summary>Reads the file, or the one in a folder.</summary>
    public static Model Read(string path)
    {
        path = Directory.Exists(path) ? Path.Combine(path, Name) : path;
        try
        {
            var text = File.Exists(path)
                ? Load(path)
                : throw new InputException($"There is no model at {path}. `neurobasis fit` writes one.");
            if (JsonSerializer.Deserialize<Versioned>(text, Format) is { FormatVersion: > Model.CurrentFormat } newer)
            {
                throw new InputException(
                    $"{path} has format {newer.FormatVersion}, and this version of NeuroBasis reads models up to format "
                    + $"{Model.CurrentFormat}. Use a newer version.");
            }

            return JsonSerializer.Deserialize<Model>(text, Format) is { } model && IsWhole(model)
                ? model
                : throw new JsonException();
        }
        catch (JsonException error)
        {
            var place = error.LineNumber > 0 ? $" (line {error.LineNumber + 1})" : "";
            throw new InputException(
                $"{path} is damaged{place}, or is not a model. Restore it, or fit again into another folder.", error);
        }
    }

    private static string Load(string path)
    {
        Limits.Require(new FileInfo(path).Length, MostBytes, path, "bytes");
        return File.ReadAllText(path);
    }

    private static bool IsWhole(Model model) =>
        model.FormatVersion > 0
        && model.Tasks.Count > 0
        && !model.Features.Concat(model.Tasks).Any(string.IsNullOrEmpty)
        && model.Support.Length == model.Coefficients.Length
        && model.Support.All(feature => feature >= 0 && feature < model.Features.Count)
        && model.Coefficients.Append(model.Intercepts).All(row => row?.Length == model.Tasks.Count && row.All(double.IsFinite))
        && (model.CountRecipe is null || Recipe.All.Any(recipe => recipe.Name == model.CountRecipe))
        && (model.Grid is not { } grid || (grid.Cells.Length == model.Tasks.Count && IsWhole(grid)))
        && (model.Surface is not { } surface || (surface.Places?.Length == model.Tasks.Count && IsWhole(surface)));

    private static bool IsWhole(VoxelGrid grid) =>
        grid is { Shape: [> 0 and var width, > 0 and var depth, > 0 and var height], Affine.Length: 16 }
        && (double)width * depth * height <= Limits.Cells
        && grid.Cells.All(cell => cell >= 0 && cell < width * depth * height);

    private static bool IsWhole(SurfaceSpace surface) =>
        surface.Structures.All(structure => structure?.Vertices > 0 || (structure?.Vertices == 0 && surface.Volume is not null))
        && surface.Structures.Sum(structure => (long)structure.PlaceCount()) is <= Limits.Cells and var places
        && surface.Places!.All(place => place >= 0 && place < places)
        && (surface.Volume is null || IsWhole(surface.Volume));

    private sealed record Versioned(int FormatVersion);
}

using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Whether the parts of a stored model fit each other, so that using it cannot fail halfway.</summary>
internal static class ModelCheck
{
    public static bool IsWhole(Model model) =>
        model.FormatVersion > 0
        && model.Tasks.Count > 0
        && !model.Features.Concat(model.Tasks).Any(string.IsNullOrEmpty)
        && model.Support.Length == model.Coefficients.Length
        && model.Support.All(feature => feature >= 0 && feature < model.Features.Count)
        && model.Coefficients.Append(model.Intercepts).All(row => IsImage(row, model))
        && (model.CountRecipe is null || Recipe.All.Any(recipe => recipe.Name == model.CountRecipe))
        && (model.Grid?.Cells.Length ?? model.Surface?.Places?.Length ?? model.Tasks.Count) == model.Tasks.Count
        && model.Stimuli?.Any(string.IsNullOrEmpty) != true
        && HasWholeSpace(model)
        && HasWholeTables(model)
        && (model.Images is null || IsWhole(model.Images, model));

    public static bool HasWholeSpace(Model model) =>
        (model.Grid is null || IsWhole(model.Grid)) && (model.Surface is null || IsWhole(model.Surface));

    private static bool IsImage(double[]? row, Model model) => row?.Length == model.Tasks.Count && row.All(double.IsFinite);

    // The tables follow each other without a gap, and the support lists their words in that order.
    private static bool HasWholeTables(Model model)
    {
        if (model.Tables is not { } tables)
        {
            return true;
        }

        var next = 0;
        foreach (var table in tables)
        {
            if (table is null || table.First != next || table.Count < 0)
            {
                return false;
            }

            next += table.Count;
        }

        return tables.Count > 0 && next == model.Features.Count && model.Support.SequenceEqual(model.Support.Order());
    }

    private static bool IsWhole(ImageOrigin origin, Model model) =>
        IsImage(origin.MeanImage, model)
        && Enum.GetNames<RunNormalization>().Contains(origin.Normalization, StringComparer.OrdinalIgnoreCase)
        && (origin.Places is null
            || (origin.Places.Length == model.Tasks.Count && origin.Places.All(place => place >= 0 && place < origin.RowLength)));

    private static bool IsWhole(VoxelGrid grid) =>
        grid is { Shape: [> 0 and var width, > 0 and var depth, > 0 and var height], Affine.Length: 16 }
        && (double)width * depth * height <= Limits.Cells
        && grid.Cells.All(cell => cell >= 0 && cell < width * depth * height);

    private static bool IsWhole(SurfaceSpace surface) =>
        surface.Structures.All(structure => structure?.Vertices > 0 || (structure?.Vertices == 0 && surface.Volume is not null))
        && surface.Structures.Sum(structure => (long)structure.PlaceCount()) is <= Limits.Cells and var places
        && surface.Places?.All(place => place >= 0 && place < places) == true
        && (surface.Volume is null || IsWhole(surface.Volume));
}

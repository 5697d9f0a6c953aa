using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Figures.Brains;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Participants;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>Where the axes' maps come from, and where they go.</summary>
/// <param name="Detail">The voxels: a participant's, or the group's.</param>
/// <param name="Figures">Null where the voxels have no coordinates.</param>
/// <param name="Stem">The start of the map files' paths.</param>
/// <param name="Map">An axis's value for each of the voxels.</param>
internal sealed record AxisBrain(ParticipantDetail Detail, MapFigures? Figures, string Stem, Func<SemanticAxis, float[]> Map)
{
    public static AxisBrain Of(ParticipantDetail detail, MapFigures? figures, string stem) =>
        new(detail, figures, stem, axis => MapOf(axis, detail));

    /// <summary>An axis's map in one participant, with a root mean square of 1.</summary>
    public static float[] MapOf(SemanticAxis axis, ParticipantDetail detail)
    {
        var map = new float[detail.Voxels.Length];
        foreach (var word in axis.Words)
        {
            var weights = detail.Words.First(one => one.Word == word.Word).Weights;
            TensorPrimitives.MultiplyAdd(weights, (float)word.Correlation, map, map);
        }

        return MapFigures.UnitSize(map);
    }

    public List<Drawing> Drawings(IReadOnlyList<SemanticAxis> axes) =>
        Figures?.Axes([.. axes.Select(axis => new BrainMap("", Detail.Voxels, Map(axis)))]) ?? [];

    public IEnumerable<Link> Files(IReadOnlyList<SemanticAxis> axes) => axes.SelectMany((axis, place) =>
        MapFiles.Of(Detail, $"Map of axis {place + 1}", $"{Stem}-{place + 1}", Detail.Voxels, Map(axis)));
}

using System.Numerics;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Reporting.Tests.Maps;

/// <summary>
/// An egg of voxels, with a patch that is predicted well on its left and a patch that falls with a word on its right.
/// </summary>
internal static class PlantedBrain
{
    public const int Side = 35;

    public static readonly Vector3 Patch = new(-42, -30, -12);
    public static readonly Vector3 Falling = new(30, 42, 24);

    /// <summary>Voxels of 6 mm that run to the right, the front and the top.</summary>
    public static readonly double[] Plain = [6, 0, 0, 0, 6, 0, 0, 0, 6];

    /// <summary>The steps are the affine's 3 x 3 part. The volume's middle voxel is at the origin.</summary>
    public static ParticipantDetail Of(double[] steps, string name = "P1", int? space = null)
    {
        double[] affine = [.. steps.Chunk(3).SelectMany(row => row.Append(-row.Sum() * (Side / 2))), 0, 0, 0, 1];
        var voxels = Enumerable.Range(0, Side * Side * Side).Select(cell => (Cell: cell, Place: Place(affine, cell)))
            .Where(voxel => (voxel.Place / new Vector3(68, 84, 60)).Length() <= 1).ToList();
        var places = voxels.ConvertAll(voxel => voxel.Place);
        var word = new WordWeights("word1", Map(place => Bump(place, Patch) - Bump(place, Falling)));
        return new ParticipantDetail(
            name,
            "counts",
            Method.Cmr.Name,
            [.. Enumerable.Range(0, places.Count)],
            Map(_ => 1),
            Map(place => Bump(place, Patch)),
            [word with { Correlations = word.Weights }])
        {
            Grid = new VoxelGrid([Side, Side, Side], affine, [.. voxels.Select(voxel => voxel.Cell)]) { SpaceCode = space },
            Regions = new VoxelRegions(["Left", "Right"], [.. places.Select(place => place.X < 0 ? 0 : place.X > 0 ? 1 : -1)]),
        };

        float[] Map(Func<Vector3, float> value) => [.. places.Select(value)];
    }

    public static StudyRun Run(params ParticipantDetail[] details) =>
        new SyntheticRun
        {
            Command = "evaluate",
            Participants = [.. details.Select(detail => detail.Participant)],
            Entries = [("counts", Method.Cmr.Name)],
        }.Build() with
        { Details = details };

    /// <summary>Nearly flat within 9 mm, so that the whole patch has one colour and its centre is still the peak.</summary>
    private static float Bump(Vector3 place, Vector3 centre) =>
        Vector3.Distance(place, centre) is < 9 and var distance ? 0.75f - (distance / 1000) : 0;

    private static Vector3 Place(double[] affine, int cell)
    {
        double[] index = [cell % Side, cell / Side % Side, cell / Side / Side, 1];
        return new Vector3(
            [.. affine.Chunk(4).Take(3).Select(row => (float)row.Zip(index, (step, count) => step * count).Sum())]);
    }
}

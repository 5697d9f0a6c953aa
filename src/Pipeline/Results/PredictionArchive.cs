using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Models;

namespace NeuroBasis.Pipeline.Results;

/// <summary>One participant's held-out images and their predictions, as an .npz file.</summary>
internal static class PredictionArchive
{
    public const string Folder = "predictions";

    /// <summary>The columns are the voxels that any fold kept. A stimulus has NaN where its own fold did not.</summary>
    public static void Write(string path, Study study, Participant participant, List<SavedPrediction> saved)
    {
        int[] voxels = [.. saved.Select(one => one.Voxels).Distinct().SelectMany(kept => kept).Distinct().Order()];
        void WriteImages(Stream stream, Func<SavedPrediction, float[]> image) =>
            NpyOutput.Write(stream, saved.Count, voxels.Length, saved.Select(one => Spread(image(one), one.Voxels, voxels)));
        var names = TaskList.OfVoxels(voxels, participant.VoxelNames, participant.Grid, participant.Surface).Names;
        NpyOutput.WriteArchive(
            path,
            [
                ("predicted", stream => WriteImages(stream, one => one.Predicted)),
                ("observed", stream => WriteImages(stream, one => one.Observed)),
                ("stimuli", stream => NpyOutput.Write(stream, saved.ConvertAll(one => study.Stimuli[one.Stimulus]))),
                ("folds", stream => NpyOutput.Write(stream, saved.Select(one => one.Fold + 1).ToArray())),
                ("voxels", stream => NpyOutput.Write(stream, names)),
            ]);
    }

    private static float[] Spread(float[] values, int[] kept, int[] voxels) =>
        Array.ConvertAll(voxels, voxel => Array.BinarySearch(kept, voxel) is >= 0 and var place ? values[place] : float.NaN);
}

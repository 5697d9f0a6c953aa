using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Brains;

public sealed class MitchellLayoutTests
{
    [FactNeeding(Locations.PythonVariable, Locations.SharedVariable)]
    public void A_compressed_full_size_file_with_the_real_coordinates_gives_what_numpy_computes() =>
        CheckFullSize("info", Locations.InShared("data/P1-voxel-coordinates.csv"));

    [FactNeeding(Locations.PythonVariable)]
    public void A_resaved_full_size_file_with_info1_gives_what_numpy_computes() => CheckFullSize("info1");

    private static void CheckFullSize(string infoName, params string[] coordinates)
    {
        using var folder = new TempFolder();
        var wordList = Locations.InRepository("data/allData-row-order.txt");
        var script = Locations.InRepository("tests/Data.Tests/Brains/make_raw_participant.py");
        ChildProcess.Run(Locations.Python, [script, folder["P1.mat"], infoName, wordList, .. coordinates]).Succeeded();
        string[] words = [.. File.ReadAllLines(wordList).Order(StringComparer.Ordinal)];
        double[] Expected(string name) => NpyFile.Read(folder[$"P1.{name}.npy"]).AsMatrix().ToRowMajor();

        var warnings = new List<string>();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var recording = ResponseReader.Open([new ResponseSource(folder["P1.mat"])]);
        var participant = new ParticipantBuilder("P1", words, warnings.Add).Build(recording);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal((21_764, 6), (participant.VoxelCount, participant.Presentations.Count));
        Assert.InRange(Expected("images").Zip(participant.Images, (left, right) => Math.Abs(left - right)).Max(), 0, 1e-13);
        Assert.True(Expected("second").SequenceEqual(participant.Presentations[1].Select(value => (double)value)));
        Assert.True(
            Expected("mni").SequenceEqual(participant.Grid!.Cells.SelectMany(cell => Millimetres(participant.Grid, cell))));
        Assert.All(recording.Trials, trial => Assert.Equal($"kind{Array.IndexOf(words, trial.Stimulus) / 5}", trial.Category));
        Assert.Empty(warnings);

        // The trials once as doubles and once as floats, and the averages: nothing is copied twice.
        Assert.InRange(allocated, 0, 1.2 * 21_764 * ((360 * 12) + (60 * 8)));
    }

    private static IEnumerable<double> Millimetres(VoxelGrid grid, int cell)
    {
        double[] place = [cell % grid.Shape[0], cell / grid.Shape[0] % grid.Shape[1], cell / grid.Shape[0] / grid.Shape[1], 1];
        return grid.Affine.Chunk(4).Take(3).Select(row => row.Zip(place, (factor, index) => factor * index).Sum());
    }
}

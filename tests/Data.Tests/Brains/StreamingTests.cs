using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Studies;
using PureHDF;
using static NeuroBasis.Data.Tests.Arrays.ArraySamples;

namespace NeuroBasis.Data.Tests.Brains;

public sealed class StreamingTests : IDisposable
{
    private static readonly string[] Stimuli = [.. Enumerable.Range(0, 20).Select(stimulus => $"s{stimulus}")];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(3, 20_000, 777, false)]
    [InlineData(120, 20_000, 8192, true)]
    [InlineData(9000, 7, 100_000, true)]
    public void Any_voxels_are_read_from_blocks_of_any_length_in_either_order(
        int images, int voxels, int block, bool isVoxelMajor)
    {
        var blocks = Enumerable.Range(0, images * voxels)
            .Select(at => (double)at).Chunk(block).Select(values => (ReadOnlyMemory<double>)values);
        var series = isVoxelMajor
            ? ImageSeries.VoxelByVoxel(images, new(voxels), blocks)
            : ImageSeries.ImageByImage(images, new(voxels), blocks);
        int[] chosen = [.. Enumerable.Range(0, voxels).Where(voxel => voxel % 3 != 0 || voxel > 9000)];

        var read = new double[images * chosen.Length];
        foreach (var part in series.Read(chosen))
        {
            part.Values.CopyTo(read.AsMemory((part.Image * chosen.Length) + part.Start));
        }

        double Stored(int image, int voxel) => isVoxelMajor ? (voxel * images) + image : (image * voxels) + voxel;
        var expected = Enumerable.Range(0, images).SelectMany(image => chosen.Select(voxel => Stored(image, voxel)));
        Assert.True(read.SequenceEqual(expected));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(new uint[] { 7, 16, 50 })]
    [InlineData(new uint[] { 30, 9, 1 })]
    public void A_large_hdf5_array_is_read_slab_by_slab_whatever_its_chunks(uint[]? chunks)
    {
        int[] values = [.. Enumerable.Range(0, 30 * 50 * 101)];
        new H5File { ["betas"] = new H5Dataset(values, chunks, fileDims: [30, 50, 101]) }.Write(_folder["a.h5"]);

        using var file = ArrayFile.OpenByExtension(_folder["a.h5"]);

        Assert.True(
            StoredArray.Join(file.Stored("betas").Blocks, values.Length).SequenceEqual(values.Select(value => (double)value)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Loading_takes_little_more_memory_than_the_brain_in_single_precision(int cellsPerVoxel)
    {
        const int Runs = 12, Voxels = 10_000;
        var recording = WriteRuns(Runs, Voxels, cellsPerVoxel);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var participant = new ParticipantBuilder("P", Stimuli, _ => { }).Build(recording);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        // All that was ever allocated, buffers included, which bounds the peak.
        Assert.Equal((Voxels, Runs), (participant.VoxelCount, participant.Presentations.Count));
        Assert.InRange(allocated / (4.0 * Runs * Stimuli.Length * Voxels), 1.16, cellsPerVoxel == 1 ? 1.7 : 2.2);
    }

    [Fact]
    public void A_study_that_cannot_fit_is_refused_before_any_image_is_read()
    {
        Recording Things(int voxels) => new(
            "sub-01",
            [new ImageSeries(8640, new(voxels), _ => throw new InvalidOperationException("An image was read."))],
            [.. Enumerable.Range(0, 8640).Select(trial => new Trial(0, trial, $"s{trial % 720}", null, null))],
            new(voxels));
        string[] stimuli = [.. Enumerable.Range(0, 720).Select(stimulus => $"s{stimulus}")];
        var memory = new StudyMemory(16L << 30);

        memory.Admit([Things(211_339)], stimuli, stillToCome: 1);

        AssertRefused("needs about 18.7 GB of memory for its images, and 17.2 GB is available", () =>
        {
            memory.Admit([Things(211_339)], stimuli, stillToCome: 0);
            return null;
        });
    }

    [Fact]
    public void Running_out_of_memory_is_not_called_damage()
    {
        using var stream = File.OpenRead(Path("hdf5.mat"));
        using var root = new Hdf5Root("a.mat", stream, isMatlab: true);

        AssertRefused("not enough memory", () => root.Watch("a.mat", () => Task.Run(() => new byte[int.MaxValue]).Result));
    }

    private Recording WriteRuns(int runs, int voxels, int cellsPerVoxel)
    {
        var grid = new VoxelGrid(
            [100, 100, cellsPerVoxel], [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1], [.. Enumerable.Range(0, voxels)]);
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, Stimuli.Length * voxels).Select(_ => random.NextDouble())];
        var sources = Enumerable.Range(1, runs)
            .Select(run => new ResponseSource(_folder[$"run{run}.nii"]) { Names = Stimuli }).ToList();
        sources.ForEach(source => NiftiWriter.Write(source.Path, grid, values));
        return ResponseReader.Open(sources);
    }
}

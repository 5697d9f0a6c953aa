using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>A simulated participant's files in a temporary folder, for timing whole commands.</summary>
internal sealed class StudyFiles : IDisposable
{
    private const int HeaderBytes = 352;
    private const short Side = 25;
    private const short SliceRows = 40;

    private readonly string _folder = Directory.CreateTempSubdirectory("neurobasis-study-").FullName;
    private readonly SimulatedBrain _brain;

    public StudyFiles(SimulatedBrain brain)
    {
        _brain = brain;
        File.WriteAllLines(PathOf("features.csv"), brain.Stimuli
            .Select((stimulus, row) => $"{stimulus},{string.Join(',', brain.Features.Row(row).ToArray())}")
            .Prepend($"stimulus,{string.Join(',', brain.Words)}"));
    }

    public string PathOf(string name) => Path.Combine(_folder, name);

    /// <summary>Writes some stimuli's images as NIfTI, with a list of names. The voxels must be whole thousands.</summary>
    public string WriteRun(string stem, Dense images, int[] stimuli)
    {
        File.WriteAllLines(PathOf($"{stem}_names.txt"), stimuli.Select(stimulus => _brain.Stimuli[stimulus]));
        var path = PathOf($"{stem}_betas.nii");
        using var file = File.Create(path);
        file.Write(Header((short)(images.Columns / (Side * SliceRows)), (short)stimuli.Length));
        var volume = new float[images.Columns];
        foreach (var stimulus in stimuli)
        {
            TensorPrimitives.ConvertTruncating<double, float>(images.Row(stimulus), volume);
            file.Write(MemoryMarshal.AsBytes(volume.AsSpan()));
        }

        return path;
    }

    /// <summary>Runs a command on ten folds and one thread, into the folder <c>run</c>.</summary>
    public Task<ProcessCost> RunAsync(IEnumerable<string> command, IEnumerable<string> responses)
    {
        if (Directory.Exists(PathOf("run")))
        {
            Directory.Delete(PathOf("run"), recursive: true);
        }

        return Measure.RunAsync(
            "dotnet",
            [
                Path.Combine(AppContext.BaseDirectory, "neurobasis.dll"), .. command, "--responses", .. responses,
                "--features", PathOf("features.csv"), "--folds", "10", "--threads", "1", "--quiet", "--out", PathOf("run"),
            ]);
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    // NIfTI-1: single precision, voxels of 2 mm, and an sform.
    private static byte[] Header(short slices, short volumes)
    {
        var header = new byte[HeaderBytes];
        void Put<T>(int offset, params ReadOnlySpan<T> values)
            where T : struct => MemoryMarshal.AsBytes(values).CopyTo(header.AsSpan(offset));
        Put(0, 348);
        Put<short>(40, 4, Side, SliceRows, slices, volumes, 1, 1, 1);
        Put<short>(70, 16, 32);
        Put<float>(76, 1, 2, 2, 2, 1, 1, 1, 1, HeaderBytes, 1);
        Put<short>(254, 1);
        Put<float>(280, 2, 0, 0, -Side, 0, 2, 0, -SliceRows, 0, 0, 2, -slices);
        Put(344, "n+1\0"u8);
        return header;
    }
}

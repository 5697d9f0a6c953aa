using System.Numerics.Tensors;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>One reading of <c>--x</c> or <c>--y</c>. It goes on record only if it is the one that is used.</summary>
internal sealed record SampleTable(string Path, NamedTable Table, TaskList Columns)
{
    private static readonly string[] ImageExtensions =
        [".nii", ".hdr", ".img", ".gii", ".h5", ".hdf5", ".npz", ".mgh", ".mgz", ".brik", ".head"];

    public List<string> Warnings { get; private init; } = [];

    /// <summary>Whether the file was read as a table, and so could be read in another way.</summary>
    public bool IsTable => Recorded is null;

    private List<string> SideFiles { get; init; } = [];

    /// <summary>For brain images: what their readers recorded.</summary>
    private LoadContext? Recorded { get; init; }

    public static SampleTable Read(string path, ReadOptions options)
    {
        var warnings = new List<string>();
        var sideFiles = new List<string>();
        var table = TableReader.Read(path, options with { Warn = warnings.Add, OnSideFile = sideFiles.Add });
        return table.Columns.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw new InputException($"{path} has two columns named {Names.Quote(repeated)}. Rename or remove one.")
            : new SampleTable(path, table, new TaskList(table.Columns)) { Warnings = warnings, SideFiles = sideFiles };
    }

    /// <summary>A table as it is or, where the format or an option says so, brain images with their repeats averaged.</summary>
    public static async Task<SampleTable> ReadTasksAsync(string path, ReadOptions options, LoadContext context)
    {
        var extension = ByteInput.Extension(path);
        if (context.Request.HasResponseSettings || Directory.Exists(path) || ImageExtensions.Contains(extension))
        {
            return await ReadImagesAsync(path, context);
        }

        try
        {
            return Read(path, options);
        }
        catch (InputException asTable) when (extension is ".mat" or ".npy")
        {
            // Such a file may be in one of the layouts of responses, or have an events file beside it.
            try
            {
                return await ReadImagesAsync(path, context);
            }
            catch (InputException)
            {
                throw asTable;
            }
        }
    }

    /// <summary>Notes the files, the warnings, and how the table was read.</summary>
    public void Record(string role, string columnsAre, LoadContext context)
    {
        if (Recorded is null)
        {
            SideFiles.ForEach(file => context.Use($"names of {role}", file));
            context.Use(role, Path);
            context.Readings.Add(Table.Reading.Line(Path, Table.Rows.Count, "samples", Table.Columns.Count, columnsAre));
        }

        context.Inputs.AddRange(Recorded?.Inputs ?? []);
        context.Readings.AddRange(Recorded?.Readings ?? []);
        context.Warnings.AddRange(Warnings.Distinct());
    }

    private static async Task<SampleTable> ReadImagesAsync(string path, LoadContext outer)
    {
        var request = outer.Request with { Responses = [path] };
        var context = new LoadContext(request, new Progress<Data.ProgressUpdate>(), outer.Options.Cancellation);
        var recording = await UserStudies.ReadOneAsync(context);
        var (names, images) = Averaged(recording);
        int[] kept = [.. Enumerable.Range(0, images[0].Length)
            .Where(voxel => images.TrueForAll(image => double.IsFinite(image[voxel])))
            .Where(voxel => images.Exists(image => image[voxel] != images[0][voxel]))];
        if (kept.Length == 0)
        {
            throw new InputException($"{path}: all of its {images[0].Length} voxels are constant or have a missing value.");
        }

        if (kept.Length < images[0].Length)
        {
            context.Warnings.Add(
                $"{path}: dropped {images[0].Length - kept.Length} voxels that are constant or have a missing value.");
        }

        var places = recording.Places();
        var tasks = TaskList.OfVoxels(kept, places.VoxelNames, places.Grid, places.Surface);
        var table = new NamedTable(names, tasks.Names, [.. images.SelectMany(image => kept.Select(voxel => image[voxel]))])
        {
            Reading = new TableReading("as the stimuli of its images"),
        };
        List<string> warnings = [.. recording.Warnings, .. context.Warnings];
        return new SampleTable(path, table, tasks) { Warnings = warnings, Recorded = context };
    }

    private static (List<string> Names, List<double[]> Images) Averaged(Recording recording)
    {
        var images = recording.ReadAll();
        var groups = recording.Trials.Zip(images)
            .GroupBy(shown => shown.First.Stimulus, shown => shown.Second, Names.Comparer).ToList();
        return (groups.ConvertAll(group => group.Key), groups.ConvertAll(group =>
        {
            var mean = new double[images[0].Length];
            group.ToList().ForEach(image => TensorPrimitives.Add(mean, image, mean));
            TensorPrimitives.Divide(mean, group.Count(), mean);
            return mean;
        }));
    }
}

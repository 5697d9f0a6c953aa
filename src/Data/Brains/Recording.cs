using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Brains.Runs;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains;

/// <summary>One presentation of a stimulus.</summary>
/// <param name="Series">Which of the recording's series holds its image.</param>
/// <param name="Image">Which image of that series it is.</param>
/// <param name="Stimulus">What was shown.</param>
/// <param name="Run">Equal for the trials of one run. Either every trial has one, or none.</param>
/// <param name="Category">The stimulus's category, if the files give any.</param>
internal sealed record Trial(int Series, int Image, string Stimulus, string? Run, string? Category);

/// <summary>All of one participant's presentations, whose values are still in their files.</summary>
/// <param name="Origin">The files, for messages.</param>
/// <param name="Series">The images of each file.</param>
/// <param name="Trials">In the order of the series and their images.</param>
/// <param name="Space">What the series have in common.</param>
internal sealed record Recording(string Origin, IReadOnlyList<ImageSeries> Series, IReadOnlyList<Trial> Trials, ImageSpace Space)
{
    /// <summary>The voxels that a mask or a region has chosen, ascending. Null means all.</summary>
    public int[]? Chosen { get; init; }

    /// <summary>The region of every voxel of <see cref="Space"/>.</summary>
    public VoxelRegions? Regions { get; init; }

    public RunNormalization Normalization { get; init; }

    /// <summary>The path of every file read: the responses, then any names, masks and atlas.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>How it was read, in phrases that make up one line.</summary>
    public IReadOnlyList<string> Facts { get; init; } = [];

    /// <summary>The first names that were found without the user.</summary>
    public Labels? GuessedNames { get; init; }

    public bool IsHeld => Series.Any(series => series.IsHeld);

    public static Recording Of(RawResponses raw)
    {
        var space = new ImageSpace(raw.Images[0].Length)
        {
            Volume = raw.Grid is { } grid ? Volume.Of(grid) : null,
            Surface = raw.Surface,
            VoxelNames = raw.VoxelNames,
            Atlases = raw.Regions is { } regions ? [("built-in", () => Overlay.Of(regions))] : [],
        };
        var series =
            ImageSeries.ImageByImage(raw.Images.Count, space, raw.Images.Select(image => new ReadOnlyMemory<double>(image)));
        Trial[] trials = [.. raw.Stimuli.Select((name, row) => new Trial(0, row, name, raw.Runs?[row], raw.Categories?[row]))];
        return new Recording(raw.Origin, [series with { IsHeld = true }], trials, space)
        {
            Regions = raw.Regions,
            Warnings = raw.Warnings,
        };
    }

    public int[] Voxels() => Chosen ?? [.. Enumerable.Range(0, Space.Count)];

    /// <summary>Notes the files of a mask or an atlas, and the place in the world that it gives to a bare array.</summary>
    public Recording With(Overlay overlay) => this with
    {
        Space = overlay.Placed is { } volume ? Space with { Volume = volume } : Space,
        Files = [.. Files.Union(overlay.Files)],
    };

    /// <summary>Reads some voxels of every trial, normalised as asked. A part's image is the number of its trial.</summary>
    /// <param name="voxels">Ascending.</param>
    /// <param name="onProgress">Hears the share that is done, now and then.</param>
    public IEnumerable<ImagePart> Read(int[] voxels, Action<double>? onProgress = null)
    {
        const int ReportMilliseconds = 100;
        var nextReport = 0L;
        var trials = Trials.Index().ToLookup(trial => trial.Item.Series);
        var (total, done) = ((double)Trials.Count * voxels.Length * (Normalization == RunNormalization.None ? 1 : 2), 0L);
        return Normalization == RunNormalization.None
            ? trials.SelectMany(series => ReadSeries(series.Key))
            : RunScaler.Normalize(Trials, voxels.Length, Normalization, ReadSeries);

        IEnumerable<ImagePart> ReadSeries(int series)
        {
            var trialOf = trials[series].ToDictionary(trial => trial.Item.Image, trial => trial.Index);
            foreach (var part in Series[series].Read(voxels))
            {
                if (Environment.TickCount64 >= nextReport)
                {
                    nextReport = Environment.TickCount64 + ReportMilliseconds;
                    onProgress?.Invoke(done / total);
                }

                if (!part.Values.IsEmpty && trialOf.TryGetValue(part.Image, out var trial))
                {
                    done += part.Values.Length;
                    yield return part with { Image = trial };
                }
            }
        }
    }

    /// <summary>Puts some of the voxels' places, names and regions on a participant.</summary>
    public Participant Locate(Participant participant, int[] voxels) => participant with
    {
        Grid = Space.Volume?.GridOf(voxels),
        Surface = Space.Surface?.Keep(voxels),
        Regions = Regions is null ? null : Regions with { OfVoxel = Array.ConvertAll(voxels, voxel => Regions.OfVoxel[voxel]) },
        VoxelNames = Space.VoxelNames is { } names ? Array.ConvertAll(voxels, voxel => names[voxel])
            : Space.Surface is { } surface ? Array.ConvertAll(voxels, surface.NameOf)
            : Space.Volume is null && voxels.Length < Space.Count ? Array.ConvertAll(voxels, voxel => $"v{voxel + 1}")
            : null,
    };

    /// <summary>Reads every presentation into memory.</summary>
    public RawResponses ToRaw()
    {
        var voxels = Voxels();
        ArrayLimits.CheckValues(Origin, (long)voxels.Length * Trials.Count);
        double[][] images = [.. Trials.Select(_ => new double[voxels.Length])];
        foreach (var part in Read(voxels))
        {
            part.Values.CopyTo(images[part.Image].AsMemory(part.Start));
        }

        var places = Locate(new Participant(Origin, voxels.Length, []), voxels);
        return new RawResponses(Origin, [.. Trials.Select(trial => trial.Stimulus)], images)
        {
            Grid = places.Grid,
            Surface = places.Surface,
            Regions = places.Regions,
            VoxelNames = places.VoxelNames,
            Runs = Trials[0].Run is null ? null : [.. Trials.Select(trial => trial.Run!)],
            Categories = Trials[0].Category is null ? null : [.. Trials.Select(trial => trial.Category ?? "")],
            Files = Files,
            Warnings = Warnings,
        };
    }
}

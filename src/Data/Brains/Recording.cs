using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Listing;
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
internal sealed record Trial(int Series, int Image, string Stimulus, string? Run, string? Category)
{
    /// <summary>Its place among the recording's rows.</summary>
    public int Row { get; init; }
}

/// <summary>All of one participant's presentations, whose values are read on demand.</summary>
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

    /// <summary>The participant's table of images: the trials, and all that was left out.</summary>
    public IReadOnlyList<ImageRow> Rows { get; init; } = [];

    /// <summary>Where the trials' names came from: the first that were found without the user, or else the first.</summary>
    public Labels? Labels { get; init; }

    public bool IsHeld => Series.Any(series => series.IsHeld);

    /// <summary>Images in memory.</summary>
    /// <param name="origin">Their name, for messages.</param>
    /// <param name="stimuli">What each image showed.</param>
    /// <param name="images">Each image's voxels, all of one length.</param>
    /// <param name="runs">Each image's run, if known.</param>
    /// <param name="space">What is known of the voxels.</param>
    public static Recording InMemory(
        string origin, IReadOnlyList<string> stimuli, IReadOnlyList<double[]> images, IReadOnlyList<string>? runs = null,
        ImageSpace? space = null)
    {
        space ??= new ImageSpace(images[0].Length);
        List<Trial> trials = [.. stimuli.Select((name, row) => new Trial(0, row, name, runs?[row], null) { Row = row })];
        return new Recording(origin, [ImageSeries.Holding(images, space)], trials, space)
        {
            Rows = trials.ConvertAll(trial =>
                new ImageRow(null, trial.Row + 1, trial.Stimulus, trial.Stimulus) { Run = trial.Run }),
        };
    }

    /// <summary>For built-in data, whose files lie in this machine's cache and are recorded by their manifest.</summary>
    public Recording WithoutPaths() =>
        this with { Rows = [.. Rows.Select(row => row with { File = null })], Files = [], Facts = [], Labels = null };

    /// <summary>Leaves out some trials, each for its reason.</summary>
    public Recording Without(IReadOnlyDictionary<int, string> trials)
    {
        var reasons = trials.ToDictionary(trial => Trials[trial.Key].Row, trial => trial.Value);
        return this with
        {
            Trials = [.. Trials.Where((_, trial) => !trials.ContainsKey(trial))],
            Rows = [.. Rows.Select((row, at) => reasons.TryGetValue(at, out var reason) ? row with { Reason = reason } : row)],
        };
    }

    /// <summary>Gives each used image another stimulus.</summary>
    public Recording Renamed(Func<ImageRow, string> stimulusOf)
    {
        List<ImageRow> rows = [.. Rows.Select(row => row.IsUsed ? row with { Stimulus = stimulusOf(row) } : row)];
        List<Trial> trials = [.. Trials.Select(trial => trial with { Stimulus = rows[trial.Row].Stimulus })];
        return this with { Rows = rows, Trials = trials };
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
    /// <param name="onStored">Sees each part before it is normalised.</param>
    public IEnumerable<ImagePart> Read(int[] voxels, Action<double>? onProgress = null, Action<ImagePart>? onStored = null)
    {
        const int ReportMilliseconds = 100;
        var nextReport = 0L;
        var trials = Trials.Index().ToLookup(trial => trial.Item.Series);
        var total = (double)Trials.Count * voxels.Length * (Normalization == RunNormalization.None ? 1 : 2);
        var done = 0L;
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
                    onStored?.Invoke(part with { Image = trial });
                    yield return part with { Image = trial };
                }
            }
        }
    }

    /// <summary>Like <see cref="Read"/>, but never normalised.</summary>
    public IEnumerable<ImagePart> ReadStored(int[] voxels, Action<double>? onProgress) =>
        (this with { Normalization = RunNormalization.None }).Read(voxels, onProgress);

    /// <summary>Puts some of the voxels' places, names and regions on a participant.</summary>
    public Participant Locate(Participant participant, int[] voxels) => participant with
    {
        Origin = participant.Origin is { } origin ? Described(origin, voxels) : null,
        Grid = Space.Volume?.GridOf(voxels),
        Surface = Space.Surface?.Keep(voxels),
        Regions = Regions is null ? null : Regions with { OfVoxel = Array.ConvertAll(voxels, voxel => Regions.OfVoxel[voxel]) },
        VoxelNames = Space.VoxelNames is { } names ? Array.ConvertAll(voxels, voxel => names[voxel])
            : Space.Surface is { } surface ? Array.ConvertAll(voxels, surface.NameOf)
            : Space.Volume is null && voxels.Length < Space.Count ? Array.ConvertAll(voxels, voxel => $"v{voxel + 1}")
            : null,
    };

    /// <summary>The places, names and regions of <see cref="Voxels"/>, on a participant without images.</summary>
    public Participant Places()
    {
        var voxels = Voxels();
        return Locate(new Participant(Origin, voxels.Length, []), voxels);
    }

    /// <summary>Reads every trial's <see cref="Voxels"/> into memory.</summary>
    public double[][] ReadAll()
    {
        var voxels = Voxels();
        ArrayLimits.CheckValues(Origin, (long)voxels.Length * Trials.Count);
        double[][] images = [.. Trials.Select(_ => new double[voxels.Length])];
        foreach (var part in Read(voxels))
        {
            part.Values.CopyTo(images[part.Image].AsMemory(part.Start));
        }

        return images;
    }

    // The order of a whole volume's or surface's values depends on the format, so only a plain row is known by its places.
    private ImageOrigin Described(ImageOrigin origin, int[] voxels) => origin with
    {
        Normalization = Normalization.ToString().ToLowerInvariant(),
        RowLength = Space.TakesMask ? null : Space.Count,
        Places = Space.TakesMask ? null : voxels,
        HadNames = Space.VoxelNames is not null,
    };
}

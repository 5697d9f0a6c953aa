using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Figures.Brains;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>The glass brains and tables of peaks that a participant's page and the group's maps have in common.</summary>
internal sealed class MapFigures(ParticipantDetail detail, VoxelGrid grid)
{
    private const int ListedPeaks = 10;
    private const int MarkedPeaks = 4;

    /// <summary>Past this many values in all words' maps, those are drawn coarser to keep the page small.</summary>
    private const int MostFineValues = 50_000;

    private readonly GlassBrain _brain = new(grid);

    /// <summary>For a group's maps, which need to know who is behind each value.</summary>
    public GroupMean? Group { get; init; }

    public string HowToRead =>
        "Each map is a glass brain: seen from the side (sagittal), from behind (coronal) and from above (axial), every point " +
        "shows the strongest voxel along its line of sight. " +
        (GlassBrain.HasOrientation(grid)
            ? "L is the left, R the right, A the front and P the back. "
            : "The data gives no orientation, so left and right are unknown, and its millimetres are nominal. ") +
        $"Rulers are in {Space}. The grey outline is " +
        (grid.Outline is null ? "that of all voxels in the data" : "the whole brain's") + ". In its grey parts, no voxel was " +
        "used or, where the key gives a threshold, none was among the strongest. Such a threshold is no test.";

    /// <summary>Empty for one participant's maps.</summary>
    public string SupportRule => Group?.Used is { } used
        ? $"A peak is the mean of n participants, and needs an n of at least {used.FewestForPeak}."
        : "";

    private string Space => grid.SpaceCode == VoxelGrid.MniSpace ? "MNI millimetres" : "millimetres of the data's own space";

    private string PeakRule =>
        $"A peak is the most extreme voxel within {Millimetres.Text(Peak.Spacing(grid))} mm. Places are in {Space}." +
        (Group is null ? "" : $" It takes at least {Group.Used.FewestForPeak} participants.");

    private GlassBrain WordBrain => field ??= detail.Words.Count * detail.Voxels.Length <= MostFineValues
        ? _brain
        : new GlassBrain(grid, Math.Min(GlassBrain.FinePixels, (int)(270 / Math.Sqrt(detail.Words.Count))));

    /// <summary>Divides by the root mean square of the finite values.</summary>
    public static float[] UnitSize(float[] values) =>
        RootMeanSquare(values) is > 0 and var size ? Array.ConvertAll(values, value => (float)(value / size)) : values;

    public Figure Figure(string name, string caption, BrainMap map, ColourScale scale) =>
        new(name, caption, _brain.Draw(map, scale));

    /// <summary>The map of prediction quality, and the table of its peaks.</summary>
    public (Figure Map, Block[] Peaks) Quality(string model)
    {
        var mean = Group is null
            ? ""
            : $": the mean over the participants who used a voxel, where at least {GroupMean.FewestParticipants} did";
        var map = new BrainMap("Prediction quality", detail.Voxels, detail.Quality) { Support = Group?.QualitySupport }
            .Strongest();
        var peaks = Peak.Find(grid, detail.Regions, map).Take(ListedPeaks).ToList();
        var figure = Figure(
            "brain-quality",
            $"The correlation (r) of observed values with the held-out predictions of {model}{mean}. Each point shows its " +
            $"highest value. Numbers mark the highest peaks. {SupportRule}".TrimEnd(),
            map with { Peaks = [.. peaks.Take(MarkedPeaks)] },
            ColourScale.Symmetric("Held-out r", [map.Values]));
        var table = new ReportTable(
            "peaks",
            $"The highest peaks of prediction quality (r). Being the best of many voxels, they overstate it. {PeakRule}",
            ["Peak", "r", "x", "y", "z", "Participants", "Region", "FDR", "Significant in"],
            [
                .. peaks.Select((peak, place) =>
                    (Cell[])[Cell.Count(place + 1), .. ValueAndPlace(peak), People(peak), peak.Region ?? "", .. Tests(peak)]),
            ]);
        table = table.WithoutEmptyColumns()
            .Explaining("FDR", "FDR is the lowest false discovery rate at which the voxel counts as predicted.")
            .Explaining("Significant in", $"The last column counts those in whom it is predicted {SignificantVoxels.Meaning}.");
        return (figure, peaks.Count == 0 ? [] : [table]);
    }

    /// <summary>One participant's prediction quality, in the voxels that pass the test. Empty if none does.</summary>
    public Figure[] Significant()
    {
        if (SignificantVoxels.Quality(detail) is not { } values || !values.Any(float.IsFinite))
        {
            return [];
        }

        var caption = $"The same, in only the voxels whose r is above zero {SignificantVoxels.Meaning}.";
        var map = new BrainMap("Significant voxels", detail.Voxels, values);
        return [Figure("brain-significant", caption, map, ColourScale.Symmetric("Held-out r", [detail.Quality]))];
    }

    /// <summary>The maps of the semantic axes on one scale, each with its highest and its lowest peaks.</summary>
    public List<Drawing> Axes(IReadOnlyList<BrainMap> axes)
    {
        var maps = axes.Select(map => (map with { IsTwoSided = true, Support = Group?.Used }).Strongest()).ToList();
        var scale = ColourScale.Symmetric("Scaled weight", maps.Select(map => map.Values));
        return maps.ConvertAll(map => _brain.Draw(WithPeaks(map, highest: 2, lowest: 2), scale));
    }

    /// <summary>Where tables are joined: a map for each, of the R² that it adds. All share one scale.</summary>
    public IEnumerable<Block> Gains()
    {
        var maps = detail.Gains
            .Select(gain => new BrainMap($"Added by {gain.Table}", detail.Voxels, gain.Values).Strongest())
            .ToList();
        foreach (var (place, map) in maps.Index())
        {
            yield return Figure(
                $"brain-unique-{place + 1}",
                $"Where {detail.Gains[place].Table} adds most: each voxel's held-out R², less that of a basis selected without " +
                "this table. Each point shows its highest value.",
                map,
                ColourScale.Symmetric("Unique R²", maps.Select(one => one.Values)));
        }
    }

    /// <summary>A map for each basis word, of correlations or else of weights, and a table of their peaks.</summary>
    public IEnumerable<Block> Words(Func<WordWeights, string> caption)
    {
        var correlated = detail.Words.All(word => word.Correlations is not null);
        var maps = detail.Words
            .Select(word => new BrainMap(word.Word, detail.Voxels, word.Correlations ?? UnitSize(word.Weights))
            {
                IsTwoSided = true,
                Support = Group?.SupportOf(word.Word),
            })
            .Select(map => WithPeaks(map.Strongest(), highest: MarkedPeaks - 1, lowest: 1))
            .ToList();
        var measure = correlated ? "r" : "Scaled weight";
        var scale = ColourScale.Symmetric(correlated ? "Correlation (r)" : measure, maps.Select(map => map.Values));
        var table = new ReportTable(
            "word-peaks",
            $"The highest peaks of each basis word's map, and its lowest. {PeakRule}",
            ["Word", "Peak", measure, "x", "y", "z", "Region", "Participants"],
            [
                .. maps.SelectMany(map => map.Peaks.Select((peak, place) =>
                    (Cell[])[map.Title, Cell.Count(place + 1), .. ValueAndPlace(peak), peak.Region ?? "", People(peak)])),
            ]);
        foreach (var (place, map) in maps.Index())
        {
            yield return new Figure($"brain-word-{place + 1}", caption(detail.Words[place]), WordBrain.Draw(map, scale))
            {
                Choice = map.Title,
            };
        }

        if (table.Rows.Count > 0)
        {
            yield return table.WithoutEmptyColumns() with { Folded = true, Title = "peaks of every word" };
        }
    }

    /// <summary>Each word's weights. A word that has only just entered has tiny ones, so each map has its own unit.</summary>
    public IEnumerable<Drawing> Weights()
    {
        var maps = detail.Words
            .Select(word => new BrainMap(
                $"{Svg.Label(word.Word)} ({Format.Brief(RootMeanSquare(word.Weights))})", detail.Voxels, UnitSize(word.Weights))
            { IsTwoSided = true })
            .ToList();
        var scale = ColourScale.Symmetric("Scaled weight", maps.Select(map => map.Values));
        return maps.Select(map => WordBrain.Draw(map.Strongest(), scale));
    }

    private static double RootMeanSquare(float[] values)
    {
        var squares = 0.0;
        var count = 0;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                squares += value * value;
                count++;
            }
        }

        return Math.Sqrt(squares / count);
    }

    private BrainMap WithPeaks(BrainMap map, int highest, int lowest) => map with
    {
        Peaks =
        [
            .. Peak.Find(grid, detail.Regions, map).Take(highest),
            .. Peak.Find(grid, detail.Regions, map, sign: -1).Take(lowest),
        ],
    };

    private static Cell[] ValueAndPlace(Peak peak) =>
    [
        Cell.Number(peak.Value),
        .. new[] { peak.Place.X, peak.Place.Y, peak.Place.Z }.Select(place => new Cell(Millimetres.Text(place), place)),
    ];

    private static Cell People(Peak peak) => peak.Participants is { } count ? Cell.Count(count) : "";

    private Cell[] Tests(Peak peak) =>
    [
        detail.FalseDiscoveryRates?[peak.Entry] is { } rate && float.IsFinite(rate) ? Cell.PValue(rate) : "",
        Group?.Significant is { } counts ? Cell.Count(counts[detail.Voxels[peak.Entry]]) : "",
    ];
}

using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Figures.Brains;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Maps;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>A participant's glass brains, regions and map files.</summary>
internal static class BrainSections
{
    public const string HowToReadWords =
        "Each point shows the value farthest from zero: red where the voxel rises with the word, blue where it falls. Numbers " +
        "mark the highest peaks and the lowest. The words were chosen with these images in view, so the maps describe the fit " +
        "and test nothing.";

    private const string MapsTitle = "Brain maps";
    private const int WordsPerFile = 5;

    public static Section[] Of(ParticipantResults person)
    {
        if (person.Details is not [var detail, ..])
        {
            return [];
        }

        var regions = new Section("Regions", RegionTable.Of(person.Study.Summary, [detail]) is { } table ? [table] : []);
        if (detail.Grid is not { } grid)
        {
            var reason = detail.Surface is null
                ? "The data has no voxel coordinates, so there are no brain pictures or map files."
                : "The data lies on a surface, and its files do not say where in space each vertex is, so there is no glass " +
                  "brain. Open the map files on your own surface, in a viewer such as Connectome Workbench.";
            return [new Section(MapsTitle, [reason]), regions, Files(person, [])];
        }

        var figures = new MapFigures(detail, grid);
        var (quality, peaks) = figures.Quality(
            $"The correlation of observed values with the held-out predictions of {person.Label(detail)}.");
        return
        [
            new Section(MapsTitle, [figures.HowToRead, quality, .. peaks, .. Example(detail, figures), .. Noise(detail, figures)]),
            regions,
            Words(detail, figures),
            Files(person, WeightFigures(person, figures)),
        ];
    }

    private static IEnumerable<Figure> Noise(ParticipantDetail detail, MapFigures figures)
    {
        yield return figures.Figure(
            "brain-noise",
            "The noise that is left after a fit on all stimuli. Each point shows its highest value.",
            new BrainMap("Noise level", detail.Voxels, detail.Noise),
            ColourScale.Sequential("Root mean square residual", detail.Noise.Select(value => (double)value)));
        if (detail.Stability is { } reliability)
        {
            yield return figures.Figure(
                "brain-stability",
                "The mean correlation between presentations, over all stimuli, for every voxel. Each point shows its highest value.",
                new BrainMap("Reliability", AllVoxels(reliability), reliability),
                ColourScale.Symmetric("Correlation (r)", [reliability]));
        }
    }

    private static Figure[] Example(ParticipantDetail detail, MapFigures figures)
    {
        if (detail.Example is not { } example)
        {
            return [];
        }

        var (observed, predicted) = (Image("Observed", example.Observed), Image("Predicted", example.Predicted));
        var scale = ColourScale.Symmetric("Scaled signal", [observed.Values, predicted.Values]);
        return
        [
            figures.Figure(
                "brain-example",
                $"The image of {example.Stimulus}, a typical stimulus: its cosine with its prediction is the median. Each point " +
                "shows the value farthest from zero.",
                observed,
                scale),
            figures.Figure(
                "brain-example-predicted",
                $"The held-out prediction for {example.Stimulus}. Both images are divided by their root mean square, since the " +
                "score ignores scale.",
                predicted,
                scale),
        ];

        BrainMap Image(string kind, float[] values) =>
            new($"{kind}: {example.Stimulus}", detail.Voxels, MapFigures.UnitSize(values)) { IsTwoSided = true };
    }

    private static Section Words(ParticipantDetail detail, MapFigures figures)
    {
        var correlated = detail.Words.All(word => word.Correlations is not null);
        var measure = correlated
            ? "the correlation of its feature with each voxel, over all stimuli. Unlike a weight, that does not depend on the " +
              "other words"
            : "its weights, divided by their root mean square";
        Block[] blocks =
        [
            $"For each word of the fit on all stimuli, the heaviest first: {measure}. {HowToReadWords}",
            .. figures.Words(word => $"{(correlated ? "Correlation with" : "Weights of")} {word.Word}."),
        ];
        return new Section("Basis words in the brain", detail.Words.Count == 0 ? [] : blocks);
    }

    private static Block[] WeightFigures(ParticipantResults person, MapFigures figures)
    {
        const string Caption = "Each word's weights, divided by their root mean square, which is given in brackets.";
        var links = figures.Weights().Chunk(WordsPerFile).Select((drawings, place) =>
        {
            var figure = new Figure($"brain-weights-{place + 1}", Caption, Drawing.Stacked(drawings));
            var (first, last) = ((place * WordsPerFile) + 1, (place * WordsPerFile) + drawings.Length);
            return new Link($"Words {first} to {last}", $"figures/{person.FileName}/{figure.Name}.svg")
            {
                Write = path => AtomicFile.WriteText(path, figure.ToFile(Caveats.Stamp(person.Study.Summary))),
            };
        }).ToList();
        return links.Count == 0 ? [] : [$"{Caption} As glass brains (SVG):", new Links(links)];
    }

    private static Section Files(ParticipantResults person, Block[] more)
    {
        var leading = person.Details[0];
        var reliability = leading.Stability is { } values
            ? MapFiles.Of(leading, "reliability", $"maps/{person.FileName}/stability", AllVoxels(values), values)
            : [];
        List<Link> links = [.. reliability, .. person.Details.SelectMany(detail => Files(person, detail))];
        const string Note = "Every map at full resolution, in the space that the data came in. Unused voxels are zero, and " +
            "undefined values NaN.";
        return new Section("Map files", links.Count == 0 ? [] : [Note, new Links(links), .. more]);
    }

    private static IEnumerable<Link> Files(ParticipantResults person, ParticipantDetail detail)
    {
        var suffix = person.Suffix(detail);
        var words = FileNames.Of([.. detail.Words.Select(word => word.Word)]).Zip(detail.Words).ToList();
        (string Name, float[]? Values)[] maps =
        [
            ("quality" + suffix, detail.Quality),
            ("r-squared" + suffix, detail.RSquared),
            ("noise-ceiling" + suffix, VoxelFile.Ceilings(person, detail)),
            ("noise" + suffix, detail.Noise),
            ("observed" + suffix, detail.Example?.Observed),
            ("predicted" + suffix, detail.Example?.Predicted),
            .. words.Select(word => ($"weights{suffix}/{word.First}", (float[]?)word.Second.Weights)),
            .. words.Select(word => ($"correlations{suffix}/{word.First}", word.Second.Correlations)),
        ];
        return maps.Where(map => map.Values is [_, ..])
            .SelectMany(map => MapFiles.Of(detail, map.Name, $"maps/{person.FileName}/{map.Name}", detail.Voxels, map.Values!));
    }

    private static int[] AllVoxels(float[] values) => [.. Enumerable.Range(0, values.Length)];
}

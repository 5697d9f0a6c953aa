using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Figures.Brains;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Maps;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>A participant's glass brains, regions and map files.</summary>
internal sealed class BrainSections
{
    public const string HowToReadWords =
        "Each point shows the value farthest from zero: red where the voxel rises with the word, blue where it falls. Numbers " +
        "mark the highest peaks and the lowest. The words were chosen with these images in view, so the maps describe the fit " +
        "and test nothing.";

    private readonly ParticipantResults _person;
    private readonly ParticipantDetail? _detail;

    // Null without coordinates.
    private readonly MapFigures? _figures;

    public BrainSections(ParticipantResults person)
    {
        _person = person;
        _detail = person.Details.ElementAtOrDefault(0);
        _figures = _detail?.Grid is { } grid ? new MapFigures(_detail, grid) : null;
    }

    public Section Maps()
    {
        const string Title = "Brain maps";
        if (_detail is null || _figures is null)
        {
            var reason = _detail?.Surface is null
                ? "The data has no voxel coordinates, so there are no brain pictures or map files."
                : "The data lies on a surface, and its files do not say where in space each vertex is, so there is no glass " +
                  "brain. Open the map files below on your own surface, in a viewer such as Connectome Workbench.";
            return new Section(Title, _detail is null ? [reason] : [reason, SignificantVoxels.Finding(_person.Study, [_detail])]);
        }

        var (quality, peaks) = _figures.Quality(_person.Label(_detail));
        var finding = SignificantVoxels.Finding(_person.Study, [_detail]);
        return new Section(
            Title, [finding, quality, .. _figures.Significant(), .. _figures.Gains(), _figures.HowToRead, .. peaks]);
    }

    public Section Axes() => AxisSections.Of(_person, _figures);

    public Section FurtherMaps() => new(
        "A typical image, and the noise",
        _detail is null || _figures is null ? [] : [.. Example(_detail, _figures), .. Noise(_detail, _figures)]);

    public Section Regions() =>
        new("Regions", RegionTable.Of(_person.Study.Summary, [.. _person.Details.Take(1)], whole => whole) is { } table
            ? [table]
            : []);

    public Section Words()
    {
        const string Title = "Single words in the brain";
        if (_figures is null || _detail is not { Words.Count: > 0 })
        {
            return new Section(Title, []);
        }

        var correlated = _detail.Words.All(word => word.Correlations is not null);
        var measure = correlated
            ? "the correlation of its feature with each voxel, over all stimuli. Unlike a weight, that does not depend on the " +
              "other words"
            : "its weights, divided by their root mean square";
        return new Section(
            Title,
            [
                $"For each word of the fit on all stimuli: {measure}. {HowToReadWords}",
                .. _figures.Words(word => $"{(correlated ? "Correlation with" : "Weights of")} \"{word.Word}\"."),
            ]);
    }

    public Section Files() => MapLinks.Of(_person, _figures);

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
                "The mean correlation between presentations, for every voxel. Each point shows its highest value.",
                new BrainMap("Reliability", [.. Enumerable.Range(0, reliability.Length)], reliability).Strongest(),
                ColourScale.Symmetric("Correlation (r)", [reliability]));
        }
    }

    private static Figure[] Example(ParticipantDetail detail, MapFigures figures)
    {
        if (detail.Example is not { } example)
        {
            return [];
        }

        var observed = Image("Observed", example.Observed);
        var predicted = Image("Predicted", example.Predicted);
        var scale = ColourScale.Symmetric("Scaled signal", [observed.Values, predicted.Values]);
        return
        [
            figures.Figure(
                "brain-example",
                $"The image of {example.Stimulus}, a typical stimulus: its cosine with its prediction is the median. Each " +
                "point shows the value farthest from zero.",
                observed.Strongest(),
                scale),
            figures.Figure(
                "brain-example-predicted",
                $"The held-out prediction for {example.Stimulus}. Both images are divided by their root mean square, since the " +
                "score ignores scale.",
                predicted.Strongest(),
                scale),
        ];

        BrainMap Image(string kind, float[] values) =>
            new($"{kind}: {example.Stimulus}", detail.Voxels, MapFigures.UnitSize(values)) { IsTwoSided = true };
    }
}

using MathNet.Numerics.Statistics;
using NeuroBasis.Data.Brains;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>Slices and NIfTI files of a participant's maps.</summary>
internal static class BrainSection
{
    private const int MostSlabs = 12;
    private const int MostCells = 64;
    private const int WordsPerFigure = 5;

    /// <summary>Past this many weights in all, their slices are drawn at half the resolution.</summary>
    private const int MostFineWeights = 100_000;

    public static Section Of(ParticipantResults person)
    {
        const string Title = "Brain maps";
        if (person.Details is not [{ Grid: { } grid } leading, ..] details)
        {
            return new Section(Title, ["The data has no voxel coordinates, so there are no brain slices or NIfTI maps."]);
        }

        var view = new AxialView(grid, MostSlabs, MostCells);
        Link[] stability = leading.Stability is { } values ? [Volume(person, grid, "stability", AllVoxels(values))] : [];
        return new Section(
            Title,
            [
                "Slices are seen from above, with the front at the top. Where a picture joins neighbouring slices or voxels, " +
                $"it shows their mean. Grey voxels were not used. The fit is that of {person.Label(leading)}.",
                .. Maps(view, leading),
                .. Weights(grid, leading),
                "The maps at full resolution, as NIfTI files with the data's affine. Unused voxels are zero, and undefined " +
                "values NaN.",
                new Links([.. stability, .. details.SelectMany(detail => Volumes(person, grid, detail))]),
            ]);
    }

    private static BrainMap AllVoxels(float[] values) => new(null, [.. Enumerable.Range(0, values.Length)], values);

    private static IEnumerable<double> Values(IEnumerable<BrainMap> maps) =>
        maps.SelectMany(map => map.Values, (_, value) => (double)value);

    private static IEnumerable<Block> Maps(AxialView view, ParticipantDetail detail)
    {
        if (detail.Stability is { } stability)
        {
            yield return Sequential(
                "brain-stability",
                "Voxel stability: the mean correlation between presentations, over all stimuli.",
                "Stability",
                AllVoxels(stability));
        }

        yield return Sequential(
            "brain-quality",
            "Prediction quality: the correlation of observed values with held-out predictions.",
            "Prediction quality",
            new BrainMap(null, detail.Voxels, detail.Quality));
        yield return Sequential(
            "brain-noise", "The estimated noise level.", "Noise level", new BrainMap(null, detail.Voxels, detail.Noise));

        if (detail is { Example: { } example, Grid: { } grid })
        {
            BrainMap[] images =
            [
                new($"Observed: {example.Stimulus}", detail.Voxels, UnitSize(example.Observed)),
                new($"Predicted: {example.Stimulus}", detail.Voxels, UnitSize(example.Predicted)),
            ];
            var scale = ColourScale.Diverging("Scaled signal", Values(images));
            yield return new Figure(
                "brain-example",
                $"The image of {example.Stimulus} and its held-out prediction. This stimulus is typical: its cosine between " +
                "the two is the median. Each image is divided by its root mean square, since the score ignores scale.",
                BrainSlices.Draw(new AxialView(grid, BrainSlices.PerLine, MostCells), images, scale));
        }

        Figure Sequential(string name, string caption, string title, BrainMap map) =>
            new(name, caption, BrainSlices.Draw(view, [map], ColourScale.Sequential(title, Values([map]))));
    }

    private static List<BrainMap> WeightMaps(ParticipantDetail detail) =>
        [.. detail.Words.Select(word => new BrainMap(word.Word, detail.Voxels, word.Weights))];

    private static IEnumerable<Figure> Weights(VoxelGrid grid, ParticipantDetail detail)
    {
        // A word that has only just entered has tiny weights, which a common scale would show as blank.
        var maps = WeightMaps(detail).OrderByDescending(map => RootMeanSquare(map.Values))
            .Select(map => map with
            {
                Title = $"{Svg.Label(map.Title!, 40)} ({Format.Brief(RootMeanSquare(map.Values))})",
                Values = UnitSize(map.Values),
            })
            .ToList();
        var view = new AxialView(
            grid, BrainSlices.PerLine, maps.Count * detail.Voxels.Length > MostFineWeights ? MostCells / 2 : MostCells);
        var scale = ColourScale.Diverging("Scaled weight", Values(maps));
        return maps.Chunk(WordsPerFigure).Select((words, place) => new Figure(
            $"brain-weights-{place + 1}",
            $"Weights of basis words {(place * WordsPerFigure) + 1} to {(place * WordsPerFigure) + words.Length} of " +
            $"{maps.Count} in a fit on all stimuli, the strongest first. Each map is divided by its root mean square, given " +
            "in brackets.",
            BrainSlices.Draw(view, words, scale)));
    }

    // A prediction is NaN at a voxel that its fold did not keep.
    private static double RootMeanSquare(IReadOnlyList<float> values) =>
        values.Where(float.IsFinite).Select(value => (double)value).RootMeanSquare();

    private static float[] UnitSize(IReadOnlyList<float> values) =>
        RootMeanSquare(values) is > 0 and var size ? [.. values.Select(value => (float)(value / size))] : [.. values];

    private static IEnumerable<Link> Volumes(ParticipantResults person, VoxelGrid grid, ParticipantDetail detail)
    {
        var weights = WeightMaps(detail);
        (string Name, float[]? Values)[] maps =
        [
            ("quality", detail.Quality),
            ("noise", detail.Noise),
            ("observed", detail.Example?.Observed),
            ("predicted", detail.Example?.Predicted),
        ];
        var suffix = person.Suffix(detail);
        return maps.Where(map => map.Values is not null)
            .Select(map => Volume(person, grid, map.Name + suffix, new BrainMap(null, detail.Voxels, map.Values!)))
            .Concat(FileNames.Of([.. weights.Select(map => map.Title!)])
                .Zip(weights, (word, map) => Volume(person, grid, $"weights{suffix}/{word}", map)));
    }

    private static Link Volume(ParticipantResults person, VoxelGrid grid, string name, BrainMap map) =>
        new(name, $"maps/{person.FileName}/{name}.nii.gz")
        {
            Write = path =>
            {
                var values = new double[grid.Cells.Length];
                foreach (var (voxel, value) in map.Voxels.Zip(map.Values))
                {
                    values[voxel] = value;
                }

                NiftiWriter.Write(path, grid, values);
            },
        };
}

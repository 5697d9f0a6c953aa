using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>The fits behind a participant's page: one on all stimuli, and folds that hold each stimulus out once.</summary>
internal sealed class DetailBuilder(FoldFitter fitter, Entry entry, Brain brain, int basisSize, CancellationToken cancellation)
{
    private const int LoadedStimuli = 5;
    private const int LeastStimuliForQuality = 5;

    private string Described => entry.Methods[0];

    public required IReadOnlyList<string> Stimuli { get; init; }

    /// <summary>The largest gap of the fits made here.</summary>
    public double WorstGap { get; private set; }

    /// <summary>Loadings are listed for the given words too.</summary>
    public ParticipantDetail Build(IEnumerable<string> frequentWords)
    {
        var whole = PreparedFold.Of(Split.Without(brain.Stimuli), [brain]);
        var voxels = VoxelsOf(whole);
        var (words, noise) = Describe(whole);
        var heldOut = PredictEachStimulus(voxels);
        var grid = brain.Participant.Grid;
        return new ParticipantDetail(
            brain.Participant.Name,
            entry.Features.Name,
            Described,
            voxels,
            noise,
            [.. voxels.Select((voxel, place) => Quality(heldOut, voxel, place))],
            [.. words.Select(word => grid is null && brain.Participant is { Regions: null, Surface: null } ? word with { Weights = [] } : word with { Correlations = Correlations(word.Word, voxels) })])
        {
            Loadings = Loadings(words.Select(word => word.Word).Concat(frequentWords)),
            Grid = grid,
            Surface = brain.Participant.Surface,
            Regions = brain.Participant.Regions,
            VoxelNames = brain.Participant.VoxelNames,
            RSquared = [.. voxels.Select((voxel, place) => RSquared(heldOut, voxel, place))],
            Stability = brain.Participant.Presentations.Count > 1 ? Stability(whole.Split) : null,
            Example = grid is null ? null : Example(heldOut, voxels),
        };
    }

    private int[] VoxelsOf(PreparedFold fold) => fold.Voxels[brain] ?? [.. Enumerable.Range(0, brain.VoxelsPerFold)];

    private (List<WordWeights> Words, float[] Noise) Describe(PreparedFold whole)
    {
        fitter.Begin(whole);
        if (Described == Method.Ridge)
        {
            var penalty = StartRidge();
            return DescribeRidge(
                fitter.RidgeColumns.Training, fitter.Ridge.DualCoefficients(fitter.CentredImages.Training, penalty), penalty);
        }

        var fit = Select();
        var (coefficients, basis) = (fit.Coefficients, fit.Support);
        var columns = Dense.Of(
            brain.Stimuli, basis.Length, (stimulus, word) => fitter.Candidates.Training[stimulus, basis[word]]);
        var residual = Products.Multiply(columns, coefficients, new Dense());
        TensorPrimitives.Subtract(fitter.CentredImages.Training.Cells, residual.Cells, residual.Cells);
        return (Weights(basis, coefficients), NoiseLevels(residual, 1));
    }

    // With A = (K + penalty I)^-1 Y, word j's coefficients are x_j'A and the residual is penalty A.
    private (List<WordWeights> Words, float[] Noise) DescribeRidge(Dense columns, Dense dual, double penalty)
    {
        var weighted = Products.Multiply(Products.Gram(dual, new Dense()), columns, new Dense());
        int[] largest =
        [
            .. Enumerable.Range(0, columns.Columns)
                .OrderByDescending(word => Enumerable.Range(0, columns.Rows).Sum(row => columns[row, word] * weighted[row, word]))
                .Take(basisSize),
        ];
        var chosen = Dense.Of(largest.Length, columns.Rows, (word, stimulus) => columns[stimulus, largest[word]]);
        return (Weights(largest, Products.Multiply(chosen, dual, new Dense())), NoiseLevels(dual, penalty));
    }

    private List<WordWeights> Weights(int[] basis, Dense coefficients) =>
    [
        .. Enumerable.Range(0, basis.Length)
            .OrderByDescending(row => TensorPrimitives.Norm<double>(coefficients.PaddedRow(row)))
            .Select(row => new WordWeights(entry.Features.Words[basis[row]], Single(coefficients.Row(row)))),
    ];

    private static float[] NoiseLevels(Dense residual, double scale) =>
    [
        .. Enumerable.Range(0, residual.Columns)
            .Select(voxel =>
                (float)(scale * Enumerable.Range(0, residual.Rows).Select(row => residual[row, voxel]).RootMeanSquare())),
    ];

    // A fold chooses its own voxels, so a prediction is NaN where it did not keep one of those shown.
    private HeldOutImage[] PredictEachStimulus(int[] shown)
    {
        var images = new HeldOutImage[brain.Stimuli];
        var half = (brain.Stimuli + 1) / 2;
        for (var first = 0; first < half; first++)
        {
            var fold = PreparedFold.Of(Split.Without(brain.Stimuli, first, (first + half) % brain.Stimuli), [brain]);
            fitter.Begin(fold);
            var predicted = Described == Method.Ridge
                ? Products.Multiply(fitter.Ridge.Mixtures(StartRidge()), fitter.Images, new Dense())
                : fitter.Predict(Select());
            var kept = VoxelsOf(fold);
            var places = Array.ConvertAll(shown, voxel => Array.BinarySearch(kept, voxel));
            foreach (var (row, stimulus) in fold.Split.HeldOut.Index())
            {
                images[stimulus] ??= new HeldOutImage(
                    Array.ConvertAll(places, place => place < 0 ? double.NaN : predicted[row, place]),
                    Array.ConvertAll(places, place => place < 0 ? double.NaN : fitter.CentredImages.Means[place]));
            }
        }

        return images;
    }

    private float Quality(HeldOutImage[] images, int voxel, int place)
    {
        var stimuli = Enumerable.Range(0, images.Length).Where(stimulus => !double.IsNaN(images[stimulus].Predicted[place]))
            .ToList();
        return stimuli.Count < LeastStimuliForQuality
            ? float.NaN
            : (float)Correlation.Pearson(
                stimuli.Select(stimulus => brain.Participant.Image(stimulus)[voxel]),
                stimuli.Select(stimulus => images[stimulus].Predicted[place] - images[stimulus].TrainingMean[place]));
    }

    private float RSquared(HeldOutImage[] images, int voxel, int place)
    {
        double left = 0, total = 0;
        foreach (var (stimulus, image) in images.Index().Where(image => !double.IsNaN(image.Item.Predicted[place])))
        {
            var observed = brain.Participant.Image(stimulus)[voxel];
            left += Math.Pow(observed - image.Predicted[place], 2);
            total += Math.Pow(observed - image.TrainingMean[place], 2);
        }

        return (float)(1 - (left / total));
    }

    private float[] Correlations(string word, int[] voxels)
    {
        var (column, stimuli) = (entry.Features.Words.ToList().IndexOf(word), Enumerable.Range(0, brain.Stimuli));
        return Array.ConvertAll(voxels, voxel => (float)Correlation.Pearson(
            stimuli.Select(stimulus => entry.Features.Cells[stimulus, column]),
            stimuli.Select(stimulus => brain.Participant.Image(stimulus)[voxel])));
    }

    private ExampleImage Example(HeldOutImage[] images, int[] voxels) => images
        .Select((image, stimulus) => new ExampleImage(
            Stimuli[stimulus],
            Array.ConvertAll(voxels, voxel => (float)brain.Participant.Image(stimulus)[voxel]),
            Single(image.Predicted)))
        .OrderBy(Similarity)
        .ElementAt(images.Length / 2);

    private static double Similarity(ExampleImage example)
    {
        double inner = 0, observedSquare = 0, predictedSquare = 0;
        foreach ((double observed, double predicted) in example.Observed.Zip(example.Predicted))
        {
            if (!double.IsNaN(predicted))
            {
                inner += observed * predicted;
                observedSquare += observed * observed;
                predictedSquare += predicted * predicted;
            }
        }

        return CombinedCosine.Cosine(inner, observedSquare, predictedSquare);
    }

    private List<WordLoading> Loadings(IEnumerable<string> words)
    {
        var wanted = words.ToHashSet(StringComparer.Ordinal);
        return
        [
            .. entry.Features.Words.Index().Where(word => wanted.Contains(word.Item)).Select(word => new WordLoading(
                word.Item,
                [
                    .. Enumerable.Range(0, brain.Stimuli)
                        .Where(stimulus => entry.Features.Cells[stimulus, word.Index] != 0)
                        .OrderByDescending(stimulus => entry.Features.Cells[stimulus, word.Index])
                        .Take(LoadedStimuli)
                        .Select(stimulus => Stimuli[stimulus]),
                ])),
        ];
    }

    private float[] Stability(Split split)
    {
        var scores = new double[brain.Participant.VoxelCount];
        brain.ScoreStability(split, scores);
        return Single(scores);
    }

    private SparseFit Select()
    {
        fitter.StartSolver(entry.Features, [brain], Described);
        var fit = fitter.Solver.Select(basisSize, cancellation);
        WorstGap = Math.Max(WorstGap, fit.Gap);
        return fit;
    }

    private double StartRidge()
    {
        fitter.LoadImages([brain]);
        fitter.LoadRidge(entry.Features, null);
        return fitter.Ridge.ChoosePenalty(fitter.ImageGram(brain));
    }

    private static float[] Single(ReadOnlySpan<double> values)
    {
        var result = new float[values.Length];
        TensorPrimitives.ConvertTruncating(values, result.AsSpan());
        return result;
    }

    private sealed record HeldOutImage(double[] Predicted, double[] TrainingMean);
}

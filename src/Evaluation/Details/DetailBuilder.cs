using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Details;

/// <summary>The fits behind a participant's page: one on all stimuli, and folds that hold each stimulus out once.</summary>
internal sealed class DetailBuilder(Experiment experiment, DetailPlan plan, FoldFitter fitter, CancellationToken cancellation)
{
    private const int WordsWithLoadings = 60;

    /// <summary>The largest gap of the fits made here.</summary>
    public double WorstGap { get; private set; }

    private ParticipantImages Images => plan.Participant;

    private Participant Participant => Images.Participant;

    private IReadOnlyList<string> Stimuli => experiment.Study.Stimuli;

    private bool HasPlaces => Participant is not { Grid: null, Surface: null, Regions: null };

    /// <summary>Loadings are also listed for the words that the participant's series chose most often.</summary>
    public ParticipantDetail Build(IEnumerable<Series> results)
    {
        var (whole, voxels) = Fit(Fold.Without(Stimuli.Count));
        var noise = Array.ConvertAll(whole.ResidualSquares(), square => (float)Math.Sqrt(square / Stimuli.Count));
        var words = Weights(whole, voxels);
        var predictions = PredictEachStimulus(voxels);
        var (scores, typical, foldOfTypical) = predictions.Finish();
        var listed = Math.Max(WordsWithLoadings, 2 * experiment.Settings.Size);
        var frequent = results
            .Where(series => series.Key.Participant == Participant.Name && series.Key.Features == plan.Features.Name)
            .SelectMany(series => new WordFrequencies(series).Ranked.Take(listed));
        return new ParticipantDetail(Participant.Name, plan.Features.Name, plan.Method, voxels, noise, scores.Correlations, words)
        {
            RSquared = scores.RSquared,
            Loadings = [.. plan.Features.ColumnsOf(words.Select(word => word.Word).Concat(frequent)).Select(Loading)],
            Grid = Participant.Grid,
            Surface = Participant.Surface,
            Regions = Participant.Regions,
            VoxelNames = Participant.VoxelNames,
            Stability = Participant.Presentations.Count > 1 ? Reliability() : null,
            Example = Participant is { Grid: null, Surface: null } ? null : Example(typical, foldOfTypical, predictions, voxels),
        };
    }

    private static float[] Single(ReadOnlySpan<double> values)
    {
        var result = new float[values.Length];
        TensorPrimitives.ConvertTruncating(values, result.AsSpan());
        return result;
    }

    private (IFoldModel Model, int[] Voxels) Fit(Fold fold)
    {
        var prepared = experiment.Prepare(fold, [Images]);
        var model = plan.Fit(fitter.Begin(prepared, cancellation));
        WorstGap = Math.Max(WorstGap, model.Gap ?? 0);
        return (model, prepared.Voxels[Images] ?? [.. Enumerable.Range(0, Images.VoxelsPerFold)]);
    }

    private List<WordWeights> Weights(IFoldModel whole, int[] voxels)
    {
        var kept = whole.Keep(experiment.Settings.Size);
        var columns = kept.Words;
        var coefficients = kept.Coefficients;
        var correlations = HasPlaces ? Correlations(columns, voxels) : null;
        return
        [
            .. Enumerable.Range(0, columns.Length).OrderByDescending(coefficients.RowNorm).Select(row =>
                new WordWeights(plan.Features.Words[columns[row]], HasPlaces ? Single(coefficients.Row(row)) : [])
                {
                    Correlations = correlations?[row],
                }),
        ];
    }

    // Images have a mean of zero over all stimuli, and a standardised column has a squared length of n.
    private float[][] Correlations(int[] columns, int[] voxels)
    {
        var features = new Dense().SetColumns(plan.Features.Cells, columns);
        var standardized = new CentredRows().Load(features, fitter.Fold.Training, [], standardize: true).Training;
        var correlations = Array.ConvertAll(columns, _ => new float[voxels.Length]);
        var block = new Dense();
        var inner = new Dense();
        foreach (var first in Images.Blocks(voxels, block))
        {
            var squares = new double[block.Columns];
            block.AddColumnSquaresTo(squares);
            Products.TransposeMultiply(standardized, block, inner);
            for (var word = 0; word < columns.Length; word++)
            {
                for (var place = 0; place < block.Columns; place++)
                {
                    correlations[word][first + place] =
                        (float)HeldOutProducts.Cosine(inner[word, place], Stimuli.Count, squares[place]);
                }
            }
        }

        return correlations;
    }

    private HeldOutImages PredictEachStimulus(int[] shown)
    {
        var predictions = new HeldOutImages(Images, shown);
        foreach (var fold in experiment.Folds.Splitter.Cover(experiment.Folds))
        {
            var (model, kept) = Fit(experiment.Folds[fold]);
            predictions.Add(model.Predict(), kept);
        }

        return predictions;
    }

    private ExampleImage Example(int stimulus, Fold fold, HeldOutImages predictions, int[] shown)
    {
        var (model, kept) = Fit(fold);
        var predicted = predictions.OnShownVoxels(model.Predict().Images(), Array.IndexOf(fold.HeldOut, stimulus), kept);
        var observed = Array.ConvertAll(shown, voxel => (float)Participant.Image(stimulus)[voxel]);
        return new ExampleImage(Stimuli[stimulus], observed, Single(predicted));
    }

    private WordLoading Loading(int column) =>
        new(plan.Features.Words[column], [.. plan.Features.Nearest(column).Select(stimulus => Stimuli[stimulus])]);

    private float[] Reliability()
    {
        var scores = new double[Participant.VoxelCount];
        Images.ScoreReliability(Fold.Without(Stimuli.Count), scores);
        return Single(scores);
    }
}

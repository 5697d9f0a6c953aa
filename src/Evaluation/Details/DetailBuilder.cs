using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Details;

/// <summary>The fits behind a participant's page: one on all stimuli, and folds that hold each stimulus out once.</summary>
internal sealed class DetailBuilder(Experiment experiment, DetailPlan plan, FoldFitter fitter, CancellationToken cancellation)
{
    private const int WordsWithLoadings = 60;

    private readonly List<AxisProducts> _axisProducts = [];

    /// <summary>
    /// Those of the fit on all stimuli, and then those of each fold. Empty unless all participants share each fold's basis.
    /// </summary>
    public IReadOnlyList<AxisProducts> AxisProducts => _axisProducts;

    /// <summary>The largest gap of the fits made here.</summary>
    public double WorstGap { get; private set; }

    private ParticipantImages Images => plan.Participant;

    private Participant Participant => Images.Participant;

    private IReadOnlyList<string> Stimuli => experiment.Study.Stimuli;

    private bool HasPlaces => Participant is not { Grid: null, Surface: null, Regions: null };

    /// <summary>Few of the splitter's folds, which together hold out every stimulus that any of them does.</summary>
    public static List<Fold> CoverOf(Experiment experiment) =>
        [.. experiment.Folds.Splitter.Cover(experiment.Folds).Select(fold => experiment.Folds[fold])];

    /// <summary>Loadings are also listed for the words that the participant's series chose most often.</summary>
    public ParticipantDetail Build(IEnumerable<Series> results)
    {
        var everything = experiment.Prepare(Fold.Without(Stimuli.Count), [Images]);
        var voxels = everything.Voxels[Images] ?? [.. Enumerable.Range(0, Images.VoxelsPerFold)];
        var whole = Fit(plan.Fit, everything);
        var noise = Array.ConvertAll(whole.ResidualSquares(), square => (float)Math.Sqrt(square / Stimuli.Count));
        var words = Weights(whole, everything, voxels);
        AddToAxes(whole, everything.Fold.Training);

        var folds = CoverOf(experiment);
        var cover = folds.ConvertAll(fold => experiment.Prepare(fold, [Images]));
        var predictions = PredictEachStimulus(plan.Fit, cover, voxels, AddToAxes);
        var (scores, typical, foldOfTypical) = predictions.Finish();
        var rSquared = scores.RSquared;
        var listed = Math.Max(WordsWithLoadings, 2 * experiment.Settings.Size);
        var frequent = results
            .Where(series => series.Key.Participant == Participant.Name && series.Key.Features == plan.Features.Name)
            .SelectMany(series => new WordFrequencies(series).Ranked.Take(listed));
        return new ParticipantDetail(Participant.Name, plan.Features.Name, plan.Method, voxels, noise, scores.Correlations, words)
        {
            RSquared = rSquared,
            PValues = CorrelationTest.Of(experiment, folds) is { } test ? scores.PValues(test) : null,
            Gains = [.. plan.Reduced.Select(reduced => Gain(reduced, rSquared, cover, voxels))],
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

    private IFoldModel Fit(Func<FoldFitter, IFoldModel> fit, PreparedFold fold)
    {
        var model = fit(fitter.Begin(fold, cancellation));
        WorstGap = Math.Max(WorstGap, model.Gap ?? 0);
        return model;
    }

    private List<WordWeights> Weights(IFoldModel whole, PreparedFold everything, int[] voxels)
    {
        var kept = whole.Keep(experiment.Settings.Size);
        var correlations = HasPlaces ? Correlations(kept.Words, everything, voxels) : null;
        return
        [
            .. Enumerable.Range(0, kept.Words.Length).OrderByDescending(kept.Coefficients.RowNorm).Select(row =>
                new WordWeights(plan.Features.Words[kept.Words[row]], HasPlaces ? Single(kept.Coefficients.Row(row)) : [])
                {
                    Correlations = correlations?[row],
                }),
        ];
    }

    // Images have a mean of zero over all stimuli, and a standardised column has a squared length of n.
    private float[][] Correlations(int[] columns, PreparedFold everything, int[] voxels)
    {
        var features = new Dense().SetColumns(fitter.Features.Cells(plan.Features), columns);
        var standardized = new CentredRows().Load(features, everything.Fold.Training, [], standardize: true).Training;
        var correlations = Array.ConvertAll(columns, _ => new float[voxels.Length]);
        var block = new Dense();
        var inner = new Dense();
        foreach (var first in Images.Blocks(voxels, block))
        {
            everything.Confounds?.RemoveFrom(block, inner);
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

    private void AddToAxes(IFoldModel model, int[] scored)
    {
        if (experiment.Settings.Protocol.SelectsForGroup && model is RidgeModel ridge)
        {
            _axisProducts.Add(Details.AxisProducts.Of(ridge, fitter.Images.Gram([Images]), fitter.Fold, scored));
        }
    }

    // Each fold's model is handed to the visitor, with the stimuli that no earlier fold has predicted.
    private HeldOutImages PredictEachStimulus(
        Func<FoldFitter, IFoldModel> fit, List<PreparedFold> cover, int[] shown, Action<IFoldModel, int[]>? visit = null)
    {
        var predictions = new HeldOutImages(Images, shown);
        foreach (var fold in cover)
        {
            var model = Fit(fit, fold);
            visit?.Invoke(model, Array.FindAll(fold.Fold.HeldOut, predictions.Lacks));
            predictions.Add(model.Predict(), fold);
        }

        return predictions;
    }

    private TableGain Gain(ReducedFit reduced, float[] rSquared, List<PreparedFold> cover, int[] shown)
    {
        var without = PredictEachStimulus(reduced.Fit, cover, shown).Finish().Scores.RSquared;
        return new TableGain(reduced.Table, [.. rSquared.Zip(without, (all, rest) => all - rest)]);
    }

    private ExampleImage Example(int stimulus, Fold heldOutIn, HeldOutImages predictions, int[] shown)
    {
        var fold = experiment.Prepare(heldOutIn, [Images]);
        var row = Array.IndexOf(heldOutIn.HeldOut, stimulus);
        var predicted = predictions.OnShownVoxels(Fit(plan.Fit, fold).Predict().Images(), row, fold);

        // The observed image is a mixture too, of itself alone, less what the confounds explain.
        var itself = Dense.Of(1, Stimuli.Count, (_, other) => other == stimulus ? 1 : 0);
        var weights = fold.Confounds?.OnImages(itself) ?? itself;
        var observed = new float[shown.Length];
        var block = new Dense();
        foreach (var first in Images.Blocks(shown, block))
        {
            Single(Products.Multiply(weights, block, new Dense()).Row(0)).CopyTo(observed, first);
        }

        return new ExampleImage(Stimuli[stimulus], observed, predicted);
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

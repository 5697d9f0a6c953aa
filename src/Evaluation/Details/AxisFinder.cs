using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Details;

/// <summary>Finds the semantic axes of a group basis on all stimuli, and tests each by finding it anew in every fold.</summary>
internal static class AxisFinder
{
    public const string Sentence =
        "Semantic axes are the singular vectors of the fitted images, with each participant's divided by the norm of their " +
        "observed ones, and all voxels joined. Each axis was found anew in every fold, and scored by the cosine between the " +
        "predicted and the observed held-out images along it. Axes were tested from the strongest on, until one failed.";

    private const int MostAxes = 10;

    /// <param name="experiment">The study.</param>
    /// <param name="participants">For each, <see cref="DetailBuilder.AxisProducts"/>.</param>
    public static List<SemanticAxis> Find(Experiment experiment, IReadOnlyList<IReadOnlyList<AxisProducts>> participants)
    {
        var fits = participants[0].Select((_, fit) => new FoldAxes([.. participants.Select(own => own[fit])])).ToList();
        var whole = fits[0];
        var count = Math.Min(MostAxes, whole.Shares.Length);
        if (count == 0)
        {
            return [];
        }

        var test = CorrelationTest.Of(experiment, DetailBuilder.CoverOf(experiment));
        var cosines = HeldOutCosines(fits.Skip(1), count);
        var scores = whole.Predicted();
        var correlations = whole.Correlations();
        var names = experiment.Tables[0].Features.Words;
        var axes = new List<SemanticAxis>();
        var largestP = 0.0;
        for (var axis = 0; axis < count; axis++)
        {
            // Math.Max keeps a NaN, so no axis is tested after one that could not be.
            largestP = Math.Max(largestP, test?.PValue(cosines[axis]) ?? double.NaN);

            // An axis has no sign of its own, so its most extreme stimulus is put at the high end.
            var places = scores.Row(axis).ToArray();
            var extreme = places.MaxBy(Math.Abs);
            var words = whole.Words
                .Select((column, word) => new AxisWord(names[column], Math.Sign(extreme) * correlations[axis, word]))
                .OrderBy(word => word.Correlation);
            axes.Add(new SemanticAxis(
                whole.Shares[axis],
                cosines[axis],
                double.IsNaN(largestP) ? null : largestP,
                Array.ConvertAll(places, place => (float)(place / extreme)),
                [.. words]));
        }

        return axes;
    }

    private static double[] HeldOutCosines(IEnumerable<FoldAxes> folds, int count)
    {
        var inner = new double[count];
        var predictedSquares = new double[count];
        var observedSquares = new double[count];
        foreach (var fold in folds.Where(fold => fold.Shares.Length > 0))
        {
            var predicted = fold.Predicted();
            var observed = fold.Observed();
            for (var axis = 0; axis < Math.Min(count, fold.Shares.Length); axis++)
            {
                inner[axis] += HeldOutProducts.Dot(predicted, axis, observed, axis);
                predictedSquares[axis] += HeldOutProducts.Dot(predicted, axis, predicted, axis);
                observedSquares[axis] += HeldOutProducts.Dot(observed, axis, observed, axis);
            }
        }

        return [.. inner.Select((sum, axis) => HeldOutProducts.Cosine(sum, predictedSquares[axis], observedSquares[axis]))];
    }
}

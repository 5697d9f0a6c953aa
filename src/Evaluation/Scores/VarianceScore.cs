using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Scores;

/// <summary>R²: the share of the training mean's squared error on held-out images that the predictions remove.</summary>
internal sealed class VarianceScore : StimulusScore
{
    public override string Name => "r2";

    public override string Label => "R²";

    public override string Title => "Variance explained";

    public override string Meaning =>
        "The share of the held-out images' variance that the predictions explain. Predicting the mean of the training images " +
        "gives 0, and a few wild predictions can push it below that.";

    public override string Sentence =>
        "Variance explained (R²) was one less the ratio of two sums over held-out images and voxels: the squared errors of the " +
        "predictions, and those of the training mean.";

    public override double Lowest => double.NegativeInfinity;

    public override double Uninformed => 0;

    public override IReadOnlyList<string> Columns { get; } = ["error", "baseline"];

    public override double[][] Measure(Predictions predictions)
    {
        double[] errors = [.. Enumerable.Range(0, predictions.Fold.HeldOut.Length).Select(predictions.Products.SquaredError)];
        return [errors, predictions.Baselines()];
    }

    public override double[] Shares(StimulusSeries series)
    {
        var errors = series.Sums[0];
        var baselines = series.Sums[1];
        var total = baselines.Sum();
        if (!(total > 0))
        {
            // Images that all equal the training mean have no variance to explain.
            return new double[errors.Length];
        }

        return [.. baselines.Zip(errors, (baseline, error) => (baseline - error) / total)];
    }
}

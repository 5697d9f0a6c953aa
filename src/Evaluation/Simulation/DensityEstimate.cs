using MathNet.Numerics.Distributions;

namespace NeuroBasis.Evaluation.Simulation;

/// <summary>A Gaussian kernel density estimate.</summary>
internal sealed class DensityEstimate(IEnumerable<double> values, double bandwidth)
{
    private const int Folds = 10;
    private const int Candidates = 21;

    // Values on a grid repeat a lot.
    private readonly KeyValuePair<double, int>[] _counts = [.. values.CountBy(value => value)];

    public double Bandwidth => bandwidth;

    /// <summary>
    /// Takes the bandwidth with the best 10-fold cross-validated likelihood, from the narrowest up to 32 times that. Repeated
    /// values would otherwise drive it to zero.
    /// </summary>
    public static DensityEstimate CrossValidated(IReadOnlyList<double> values, double narrowest)
    {
        var candidates = Enumerable.Range(0, values.Count > 1 ? Candidates : 1)
            .Select(step => narrowest * Math.Pow(2, step / 4.0));
        return new DensityEstimate(values, candidates.MaxBy(candidate => Enumerable.Range(0, Folds).Sum(fold =>
        {
            var training = new DensityEstimate(values.Where((_, place) => place % Folds != fold), candidate);
            return values.Where((_, place) => place % Folds == fold).Sum(value => Math.Log(training.At(value)));
        })));
    }

    public double At(double point) =>
        _counts.Sum(count => count.Value * Normal.PDF(count.Key, bandwidth, point)) / _counts.Sum(count => count.Value);
}

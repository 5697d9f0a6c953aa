using NeuroBasis.Cmr.Losses;

namespace NeuroBasis.Cmr;

/// <summary>How the residuals r_k = Y_k - X B_k of the tasks are charged. The loss also sets the scale of lambda.</summary>
public sealed class Loss
{
    private readonly double[]? _noiseLevels;

    private Loss(string name, double[]? noiseLevels = null) => (Name, _noiseLevels) = (name, noiseLevels);

    /// <summary>CMR: sum_k ||r_k||. Each task is weighed by its own estimated noise level.</summary>
    public static Loss Calibrated { get; } = new("CMR");

    /// <summary>OMR: sum_k ||r_k||^2 / sqrt(n). All tasks weigh the same.</summary>
    public static Loss Ordinary { get; } = new("OMR");

    /// <summary>CMR, OMR or Oracle.</summary>
    public string Name { get; }

    /// <summary>The oracle, which knows the noise: sum_k ||r_k||^2 / (sigma_k sqrt(n)).</summary>
    /// <param name="noiseLevels">The deviation sigma_k of each task's noise.</param>
    /// <exception cref="ArgumentException">A level is not a positive number.</exception>
    public static Loss Oracle(IEnumerable<double> noiseLevels)
    {
        double[] levels = [.. noiseLevels];
        return levels.All(level => level > 0 && double.IsFinite(level))
            ? new Loss("Oracle", levels)
            : throw new ArgumentException("Every noise level must be a positive number.", nameof(noiseLevels));
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal bool Suits(int tasks) => _noiseLevels is null || _noiseLevels.Length == tasks;

    internal ITaskLoss Bind(int samples, IEnumerable<int> tasks) => this == Calibrated
        ? new NormLoss()
        : new SquareLoss([.. tasks.Select(task => 1 / ((_noiseLevels?[task] ?? 1) * Math.Sqrt(samples)))]);
}

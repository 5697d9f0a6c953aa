namespace NeuroBasis.Cmr.Losses;

/// <summary>sum_k w_k ||r_k||^2: OMR and the oracle.</summary>
internal sealed record SquareLoss(double[] Weights) : ITaskLoss
{
    public double DualRadius => double.PositiveInfinity;

    public double Value(int task, double residualNorm) => Weights[task] * residualNorm * residualNorm;

    public double Conjugate(int task, double dualNorm) => dualNorm * dualNorm / (4 * Weights[task]);

    public double Scale(int task, double residualNorm) => 1 / (2 * Weights[task]);

    public double ProximalScale(int task, ReadOnlySpan<double> misfit, ReadOnlySpan<double> stiffness, double guess) =>
        Scale(task, 0);
}

using System.Numerics;

namespace NeuroBasis.Cmr.Losses;

/// <summary>sum_k ||r_k||: CMR.</summary>
internal sealed class NormLoss : ITaskLoss
{
    public double DualRadius => 1;

    public double Value(int task, double residualNorm) => residualNorm;

    public double Conjugate(int task, double dualNorm) => 0;

    public double Scale(int task, double residualNorm) => residualNorm;

    // Either ||u(t)|| = 1, or t = 0 and the task is fitted exactly. As 1 / ||u(t)|| is concave, Newton's method cannot cycle.
    public double ProximalScale(int task, ReadOnlySpan<double> misfit, ReadOnlySpan<double> stiffness, double guess)
    {
        var floor = double.Epsilon;
        for (var i = 0; i < misfit.Length; i++)
        {
            floor = double.MaxNative(floor, Math.Abs(misfit[i]) - stiffness[i]);
        }

        floor = Math.Max(floor, 1e-280);
        var scale = Math.Max(guess, floor);
        for (var step = 0; step < 100; step++)
        {
            var (square, slope) = Measure(misfit, stiffness, scale);
            var excess = Math.Sqrt(square) - 1;
            if (!(slope > 0) || (excess <= 0 && scale == floor))
            {
                return floor;
            }

            scale = Math.Max(floor, scale + (excess * square / slope));
            if (Math.Abs(excess) < 1e-11)
            {
                break;
            }
        }

        return scale;
    }

    // ||u||^2 and minus half its derivative in t. The spans are padded to whole vectors.
    private static (double Square, double Slope) Measure(
        ReadOnlySpan<double> misfit, ReadOnlySpan<double> stiffness, double scale)
    {
        Vector<double> square = default, slope = default;
        for (var at = 0; at < misfit.Length; at += Vector<double>.Count)
        {
            var inverse = Vector<double>.One / (Vector.Create(stiffness[at..]) + Vector.Create(scale));
            var dual = Vector.Create(misfit[at..]) * inverse;
            square += dual * dual;
            slope += dual * dual * inverse;
        }

        return (Vector.Sum(square), Vector.Sum(slope));
    }
}

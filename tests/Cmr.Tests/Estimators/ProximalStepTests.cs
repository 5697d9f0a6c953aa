using NeuroBasis.Cmr.Tests.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Tests.Estimators;

public sealed class ProximalStepTests
{
    // B is the step from V exactly when G = (V - B) / t has dual norm 1 and <G, B> = R(B).
    [Theory]
    [InlineData(2)]
    [InlineData(2.01)]
    [InlineData(3)]
    [InlineData(7.5)]
    [InlineData(200)]
    [InlineData(1e5)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(Estimator.Nuclear)]
    public void What_a_step_removes_is_a_subgradient(double p)
    {
        var norm = (p == Estimator.Nuclear ? Penalty.Nuclear : Penalty.L1P(p)).Create();
        for (var seed = 0; seed < 100; seed++)
        {
            var point = Plain.Random(8, 1 + (seed % 30), seed).Map(value => Math.Pow(value, 1 + (seed % 3))).ToDense();
            foreach (var share in new[] { 0.999, 0.7, 0.3, 0.05, 1e-3 })
            {
                var (threshold, shrunk) = (share * norm.DualValue(point), new Dense());
                norm.Shrink(point, threshold, shrunk);
                var subgradient = point.Copy().Add(-1, shrunk).Scale(1 / threshold);
                Assert.Equal(1, norm.DualValue(subgradient), 1e-9);
                Assert.Equal(1, subgradient.Dot(shrunk) / norm.Value(shrunk), 1e-9);
            }
        }
    }
}

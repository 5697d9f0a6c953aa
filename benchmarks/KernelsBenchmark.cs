using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>The kernels at the shapes of a real fold and of a large study. Only needed work is counted.</summary>
internal sealed class KernelsBenchmark : IBenchmarkCommand
{
    private const int Samples = 58;
    private const int Words = 5000;

    private readonly Dense _result = new();

    public string Name => "kernels";

    public string Description => "The vector kernels as a share of this core's measured multiply-add rate.";

    public Task RunAsync()
    {
        var peak = Rate(PeakKernel.MultiplyAdds, () => Simd.Run(new PeakKernel(_result.Reshape(1, 8))));
        Console.WriteLine($"{Simd.Name}: {peak / 1e9:F1} billion multiply-adds per second at peak.");
        foreach (var (name, work, call) in
            new[] { Product(40, Samples, 500), Product(648, 648, 648), Gram(Samples, 500), Gram(720, 20_000), Scan(), Eigen(25) })
        {
            var rate = Rate(work, call);
            Console.WriteLine($"{name,-44}{work / rate * 1e6,12:N1} microseconds{rate / peak,8:P0} of peak");
        }

        return Task.CompletedTask;
    }

    private static double Rate(double work, Action call) =>
        work / Measure.SecondsPerCall((int)(2e9 / Math.Max(work, 1e5)) + 2, _ => call());

    private static Dense Noise(int rows, int columns)
    {
        var random = new Random(1);
        return Dense.Of(rows, columns, (_, _) => random.NextDouble() - 0.5);
    }

    // A multiply-add in single precision counts as half of one.
    private static (string, double, Action) Scan()
    {
        var panels = new SinglePanels();
        panels.Load(Noise(Samples, Words), 1);
        float[] factor = [.. Enumerable.Repeat(0.01f, 60 * Samples)], scores = new float[panels.PaddedColumns];
        return ($"Scan of {Words:N0} candidates, single precision", Samples * (Samples + 1.0) / 2 * Words / 2,
            () => panels.SquaredNorms(factor, triangular: true, scores));
    }

    private static (string, double, Action) Eigen(int size)
    {
        var (gram, eigen) = (Products.Gram(Noise(size, Samples), new Dense()), new SymmetricEigen());
        return ($"Eigendecomposition, {size} x {size}", 4.5 * size * size * size, () => eigen.Decompose(gram));
    }

    private (string, double, Action) Product(int rows, int inner, int columns)
    {
        Dense a = Noise(rows, inner), b = Noise(inner, columns);
        return ($"Product, {rows} x {inner} by {inner} x {columns}", (double)rows * inner * columns,
            () => Products.Multiply(a, b, _result));
    }

    private (string, double, Action) Gram(int rows, int columns)
    {
        var a = Noise(rows, columns);
        return ($"Gram matrix of {rows} x {columns:N0}", rows * (rows + 1.0) / 2 * columns, () => Products.Gram(a, _result));
    }
}

using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>The kernels at the shapes of a 58 x 5,000 x 500 fold, beside a loop that does nothing but multiply and add.</summary>
public class KernelCases
{
    private const int Samples = 58;
    private const int Words = 5000;
    private const int Voxels = 500;
    private const int WorkingSet = 40;
    private const int PeakRounds = 1 << 14;
    private const int PeakChains = 12;

    private readonly Dense _columns = Noise(WorkingSet, Samples);
    private readonly Dense _images = Noise(Samples, Voxels);
    private readonly Dense _small = Products.Gram(Noise(25, Samples), new Dense());
    private readonly Dense _result = new();
    private readonly SymmetricEigen _eigen = new();
    private readonly SinglePanels _panels = new();
    private readonly float[] _factor = [.. Enumerable.Repeat(0.01f, 60 * Samples)];
    private readonly float[] _scores = new float[Words + SinglePanels.Width];

    public KernelCases() => _panels.Load(Noise(Samples, Words), 1);

    /// <summary>The multiply-adds that each case needs, in double precision; one in single precision counts as half.</summary>
    internal static Dictionary<string, double> Work { get; } = new()
    {
        [nameof(Peak)] = PeakRounds * PeakChains * 8,
        [nameof(Multiply)] = WorkingSet * Samples * Voxels,
        [nameof(Gram)] = Samples * (Samples + 1) / 2 * Voxels,
        [nameof(Scan)] = Samples * (Samples + 1) / 2 * Words / 2,
        [nameof(Eigen)] = 4.5 * 25 * 25 * 25,
    };

    [Benchmark(Baseline = true)]
    public void Peak() => Simd.Run(new PeakKernel(_result.Reshape(1, 8)));

    [Benchmark]
    public void Multiply() => Products.Multiply(_columns, _images, _result);

    [Benchmark]
    public void Gram() => Products.Gram(_images, _result);

    [Benchmark]
    public void Scan() => _panels.SquaredNorms(_factor, triangular: true, _scores);

    [Benchmark]
    public void Eigen() => _eigen.Decompose(_small);

    private static Dense Noise(int rows, int columns)
    {
        var random = new Random(1);
        return Dense.Of(rows, columns, (_, _) => random.NextDouble() - 0.5);
    }

    // Twelve independent chains hide the instruction's latency.
    private readonly record struct PeakKernel(Dense Sink) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            T x = T.Fill(1e-3 + Sink.Rows), y = T.Fill(1e-3 * Sink.Columns);
            T a = T.Fill(1), b = T.Fill(2), c = T.Fill(3), d = T.Fill(4), e = T.Fill(5), f = T.Fill(6);
            T g = T.Fill(7), h = T.Fill(8), i = T.Fill(9), j = T.Fill(10), k = T.Fill(11), l = T.Fill(12);
            for (var round = PeakRounds * 8 / T.Count; round > 0; round--)
            {
                (a, b, c, d) = (T.MultiplyAdd(x, y, a), T.MultiplyAdd(x, y, b), T.MultiplyAdd(x, y, c), T.MultiplyAdd(x, y, d));
                (e, f, g, h) = (T.MultiplyAdd(x, y, e), T.MultiplyAdd(x, y, f), T.MultiplyAdd(x, y, g), T.MultiplyAdd(x, y, h));
                (i, j, k, l) = (T.MultiplyAdd(x, y, i), T.MultiplyAdd(x, y, j), T.MultiplyAdd(x, y, k), T.MultiplyAdd(x, y, l));
            }

            Sink[0, 0] = T.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
        }
    }
}

using System.Runtime.CompilerServices;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>A loop that does nothing but multiply and add. Twelve independent chains hide the instruction's latency.</summary>
internal readonly record struct PeakKernel(Dense Sink) : IKernel
{
    public const int MultiplyAdds = Chains << 17;

    private const int Chains = 12;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        // Each chain multiplies its own value, so that no product can be worked out once for all.
        T x = T.Fill(0.5 * Sink.Rows), y = T.Fill(1e-3 * Sink.Columns);
        T a = T.Fill(1), b = T.Fill(2), c = T.Fill(3), d = T.Fill(4), e = T.Fill(5), f = T.Fill(6);
        T g = T.Fill(7), h = T.Fill(8), i = T.Fill(9), j = T.Fill(10), k = T.Fill(11), l = T.Fill(12);
        for (var round = MultiplyAdds / Chains / T.Count; round > 0; round--)
        {
            (a, b, c, d) = (T.MultiplyAdd(a, x, y), T.MultiplyAdd(b, x, y), T.MultiplyAdd(c, x, y), T.MultiplyAdd(d, x, y));
            (e, f, g, h) = (T.MultiplyAdd(e, x, y), T.MultiplyAdd(f, x, y), T.MultiplyAdd(g, x, y), T.MultiplyAdd(h, x, y));
            (i, j, k, l) = (T.MultiplyAdd(i, x, y), T.MultiplyAdd(j, x, y), T.MultiplyAdd(k, x, y), T.MultiplyAdd(l, x, y));
        }

        Sink[0, 0] = T.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }
}

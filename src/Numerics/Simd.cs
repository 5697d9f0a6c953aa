using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NeuroBasis.Numerics;

/// <summary>A kernel with its arguments, ready to run at any vector width.</summary>
internal interface IKernel
{
    void Run<T>()
        where T : unmanaged, ILanes<T>;
}

internal static class Simd
{
    public static string Name =>
        Vector512.IsHardwareAccelerated ? "AVX-512" : Vector256.IsHardwareAccelerated ? "AVX2" : "portable";

    /// <summary>
    /// Asks for a cell's cache line ahead of its use, which the processor does by itself for a few rows but not for dozens. Any
    /// address is harmless.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Fetch(double* cell)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(cell);
        }
    }

    /// <summary>Runs a kernel on the widest vectors that the processor has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TKernel>(TKernel kernel)
        where TKernel : IKernel, allows ref struct
    {
        if (Vector512.IsHardwareAccelerated)
        {
            kernel.Run<Lanes512>();
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            kernel.Run<Lanes256>();
        }
        else
        {
            kernel.Run<Lanes128>();
        }
    }
}

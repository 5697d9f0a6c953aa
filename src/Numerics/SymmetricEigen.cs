using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>
/// Eigenvalues and vectors of a symmetric matrix, by Householder reduction and implicit QL. MathNet's version allocates
/// and is scalar, and this runs in every Newton step.
/// </summary>
internal sealed unsafe class SymmetricEigen : IKernel
{
    private const double Epsilon = 1.2e-16;
    private const int MostSweeps = 60;

    private readonly Dense _work = new();
    private readonly Dense _lines = new();

    /// <summary>In no particular order.</summary>
    public Span<double> Values => _lines.Row(0);

    /// <summary>Row r is the unit eigenvector of value r.</summary>
    public Dense Vectors { get; } = new();

    public SymmetricEigen Decompose(Dense symmetric)
    {
        var size = symmetric.Rows;
        _lines.Reshape(4, size).Clear();
        Vectors.Reshape(size, size).Clear();
        if (size > 0)
        {
            // At unit scale no square overflows, and one absolute threshold serves all entries.
            var scale = Math.Max(Math.Abs(TensorPrimitives.MaxMagnitude<double>(symmetric.Cells)), 1e-300);
            TensorPrimitives.Multiply(symmetric.Cells, 1 / scale, _work.Reshape(size, size).Cells);
            Simd.Run(this);
            TensorPrimitives.Multiply(Values, scale, Values);
        }

        return this;
    }

    void IKernel.Run<T>()
    {
        fixed (double* work = _work.Cells, vectors = Vectors.Cells, lines = _lines.Cells)
        {
            int size = _work.Rows, stride = _work.Stride;
            double* diagonal = lines, beside = lines + stride, betas = lines + (2 * stride), scratch = lines + (3 * stride);
            Tridiagonalize<T>(work, size, stride, diagonal, beside, betas, scratch);
            MultiplyReflections<T>(work, size, stride, betas, vectors);
            Diagonalize<T>(diagonal, beside, size, stride, vectors);
        }
    }

    // Row i ends up holding v of the reflection I - beta v v' that clears it; beside[i - 1] couples i - 1 with i.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tridiagonalize<T>(
        double* work, int size, nint stride, double* diagonal, double* beside, double* betas, double* w)
        where T : unmanaged, ILanes<T>
    {
        for (var i = size - 1; i > 0; i--)
        {
            var v = work + (i * stride);
            diagonal[i] = v[i];
            new Span<double>(v + i, size - i).Clear();
            var square = Dot<T>(v, v, i);
            if (i == 1 || square < Epsilon * Epsilon * Epsilon)
            {
                beside[i - 1] = v[i - 1];
                continue;
            }

            var norm = Math.CopySign(Math.Sqrt(square), v[i - 1]);
            var beta = betas[i] = 1 / (square + (v[i - 1] * norm));
            beside[i - 1] = -norm;
            v[i - 1] += norm;
            for (var at = 0; at < i; at += T.Count)
            {
                T even = default, odd = default;
                for (var row = 0; row < i; row += 2)
                {
                    // Row i may join as the odd one, with the weight v[i] = 0.
                    even = T.MultiplyAdd(T.Fill(v[row]), T.Load(work + (row * stride) + at), even);
                    odd = T.MultiplyAdd(T.Fill(v[row + 1]), T.Load(work + ((row + 1) * stride) + at), odd);
                }

                T.Store(w + at, (even + odd) * T.Fill(beta));
            }

            // w = p - (beta v'p / 2) v with p = beta A v, and then A -= v w' + w v'.
            var shift = T.Fill(beta * Dot<T>(v, w, i) / 2);
            for (var at = 0; at < i; at += T.Count)
            {
                T.Store(w + at, (shift * T.Load(v + at)) - T.Load(w + at));
            }

            for (var row = 0; row < i; row++)
            {
                var target = work + (row * stride);
                T vRow = T.Fill(v[row]), wRow = T.Fill(w[row]);
                for (var at = 0; at < i; at += T.Count)
                {
                    T.Store(target + at, T.MultiplyAdd(
                        vRow, T.Load(w + at), T.MultiplyAdd(wRow, T.Load(v + at), T.Load(target + at))));
                }
            }
        }

        diagonal[0] = work[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyReflections<T>(double* work, int size, nint stride, double* betas, double* vectors)
        where T : unmanaged, ILanes<T>
    {
        for (var i = 0; i < size; i++)
        {
            vectors[(i * stride) + i] = 1;
            var v = work + (i * stride);
            for (var row = 0; row < i && betas[i] != 0; row++)
            {
                var target = vectors + (row * stride);
                var weight = T.Fill(-betas[i] * Dot<T>(target, v, i));
                for (var at = 0; at < i; at += T.Count)
                {
                    T.Store(target + at, T.MultiplyAdd(weight, T.Load(v + at), T.Load(target + at)));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Diagonalize<T>(double* d, double* e, int size, nint stride, double* vectors)
        where T : unmanaged, ILanes<T>
    {
        for (var low = 0; low < size; low++)
        {
            // Only NaN exhausts the sweeps, and it then shows in the values.
            for (var sweep = 0; sweep < MostSweeps; sweep++)
            {
                var high = low;
                while (high < size - 1 && Math.Abs(e[high]) > Epsilon * (Math.Abs(d[high]) + Math.Abs(d[high + 1]) + 1e-3))
                {
                    high++;
                }

                if (high == low)
                {
                    break;
                }

                var g = (d[low + 1] - d[low]) / (2 * e[low]);
                g = d[high] - d[low] + (e[low] / (g + Math.CopySign(Math.Sqrt((g * g) + 1), g)));
                double sin = 1, cos = 1, shift = 0;
                for (var i = high - 1; i >= low; i--)
                {
                    double f = sin * e[i], b = cos * e[i], square = (f * f) + (g * g) + 1e-300, radius = Math.Sqrt(square);

                    // The root and the reciprocal run side by side, which shortens the chain that limits this loop.
                    var inverse = radius * (1 / square);
                    (e[i + 1], sin, cos) = (radius, f * inverse, g * inverse);
                    g = d[i + 1] - shift;
                    var r = ((d[i] - g) * sin) + (2 * cos * b);
                    shift = sin * r;
                    d[i + 1] = g + shift;
                    g = (cos * r) - b;
                    Rotate(vectors + (i * stride), stride, T.Fill(sin), T.Fill(cos));
                }

                d[low] -= shift;
                (e[low], e[high]) = (g, 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate<T>(double* upper, nint stride, T sin, T cos)
        where T : unmanaged, ILanes<T>
    {
        for (nint at = 0; at < stride; at += T.Count)
        {
            T first = T.Load(upper + at), second = T.Load(upper + stride + at);
            T.Store(upper + stride + at, T.MultiplyAdd(sin, first, cos * second));
            T.Store(upper + at, (cos * first) - (sin * second));
        }
    }

    // One factor must be zero from length to the end of its last vector.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot<T>(double* left, double* right, int length)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        for (var at = 0; at < length; at += T.Count)
        {
            sum = T.MultiplyAdd(T.Load(left + at), T.Load(right + at), sum);
        }

        return T.Sum(sum);
    }
}

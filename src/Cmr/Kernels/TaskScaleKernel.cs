using System.Runtime.CompilerServices;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Kernels;

/// <summary>Per-task quantities of u = (s I + K)^-1 y. Each is one padded row, with a harmless value in the padding.</summary>
internal sealed class TaskRows
{
    public Dense Lines { get; } = new();

    /// <summary>||y||^2</summary>
    public Span<double> Energy => Lines.Row(0);

    /// <summary>s</summary>
    public Span<double> Scale => Lines.Row(1);

    /// <summary>1 / s</summary>
    public Span<double> InverseScale => Lines.Row(2);

    /// <summary>u' (s I + K)^-1 u</summary>
    public Span<double> Curvature => Lines.Row(3);

    /// <summary>y' u</summary>
    public Span<double> Fit => Lines.Row(4);

    /// <summary>CMR's least s.</summary>
    public Span<double> Floor => Lines.Row(5);

    /// <summary>The squared norm of y, or of its part outside K's eigenvectors.</summary>
    public Span<double> RestEnergy => Lines.Row(6);

    /// <summary>||y||</summary>
    public Span<double> Length => Lines.Row(7);

    public void Reset(int paddedTasks) => Lines.Reshape(8, paddedTasks).Clear();
}

/// <summary>
/// Given K's eigenvalues e and each task's coordinates z in its eigenvectors, finds the s at or above the floor that makes
/// ||u|| = 1 (or keeps s, unless it calibrates), and writes z (1 / (s + e) - overlap / s) and
/// z (1 / (s + e)^2 - overlap / s^2). The overlap is 1 if the rest's energy includes ||z||^2, and 0 if not.
/// </summary>
internal readonly unsafe ref struct TaskScaleKernel(
    ReadOnlySpan<double> values, Dense coordinates, double overlap, bool calibrates, TaskRows tasks, Dense first, Dense second)
    : IKernel
{
    private const int MostSteps = 60;

    // Newton's method squares the error, so a step this small leaves less than 1e-11.
    private const double LastStep = 3e-6;

    private readonly ReadOnlySpan<double> _values = values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        nint stride = coordinates.Stride, rank = coordinates.Rows;
        T one = T.Fill(1), theta = T.Fill(overlap);
        fixed (double* e = _values, z = coordinates.Cells, once = first.Cells, twice = second.Cells)
        fixed (double* energy = tasks.RestEnergy, scales = tasks.Scale, inverses = tasks.InverseScale)
        fixed (double* curvatures = tasks.Curvature, fits = tasks.Fit, floors = tasks.Floor)
        {
            for (nint task = 0; task < stride; task += T.Count)
            {
                T inside = default;
                for (nint r = 0; r < rank; r++)
                {
                    var coordinate = T.Load(z + (r * stride) + task);
                    inside = T.MultiplyAdd(coordinate, coordinate, inside);
                }

                T outside = T.Max(T.Load(energy + task) - (theta * inside), default), s = T.Load(scales + task);
                if (calibrates)
                {
                    s = Calibrate(s, outside, T.Load(floors + task), e, z + task, rank, stride);
                }

                T inverse = one / s, plain = theta * inverse, fit = outside * inverse, curvature = fit * inverse * inverse;
                for (nint r = 0; r < rank; r++)
                {
                    T coordinate = T.Load(z + (r * stride) + task), damped = one / (s + T.Fill(e[r])), u = coordinate * damped;
                    fit = T.MultiplyAdd(coordinate, u, fit);
                    curvature = T.MultiplyAdd(u * u, damped, curvature);
                    T.Store(once + (r * stride) + task, u - (coordinate * plain));
                    T.Store(twice + (r * stride) + task, (u * damped) - (coordinate * plain * inverse));
                }

                T.Store(scales + task, s);
                T.Store(inverses + task, inverse);
                T.Store(curvatures + task, curvature);
                T.Store(fits + task, fit);
            }
        }
    }

    // Newton's method on 1 / ||u(s)|| = 1, which is concave and nearly linear in s.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Calibrate<T>(T s, T outside, T floor, double* e, double* z, nint rank, nint stride)
        where T : unmanaged, ILanes<T>
    {
        var one = T.Fill(1);
        for (var step = 0; step < MostSteps; step++)
        {
            T inverse = one / s, square = outside * inverse * inverse, slope = T.MultiplyAdd(square, inverse, T.Fill(1e-300));
            for (nint r = 0; r < rank; r += 2)
            {
                // Division limits this loop, so two eigenvalues share one: 1 / a = b / (a b).
                var hasPair = r + 1 < rank;
                T a = s + T.Fill(e[r]), b = hasPair ? s + T.Fill(e[r + 1]) : one, both = one / (a * b);
                T overA = b * both, overB = a * both, uA = T.Load(z + (r * stride)) * overA;
                T uB = hasPair ? T.Load(z + ((r + 1) * stride)) * overB : default, partA = uA * uA, partB = uB * uB;
                square += partA + partB;
                slope += T.MultiplyAdd(partA, overA, partB * overB);
            }

            T next = T.Max(s + (square * (T.Sqrt(square) - one) / slope), floor), change = T.Max(next - s, s - next);
            s = next;
            if (T.AllAtMost(change, s * T.Fill(LastStep)))
            {
                break;
            }
        }

        return s;
    }
}

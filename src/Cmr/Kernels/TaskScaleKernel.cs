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

    public void Reset(int paddedTasks) => Lines.Reshape(5, paddedTasks).Clear();
}

/// <summary>
/// Given K's eigenvalues e and each task's coordinates z in its eigenvectors, finds the s at or above the floor that makes
/// ||u|| = 1 (or keeps s, if the floor is null), and writes z (1 / (s + e) - remainder / s) and
/// z (1 / (s + e)^2 - remainder / s^2). The remainder is 1 if the eigenvectors leave out K's null space,
/// and 0 if they are complete.
/// </summary>
internal readonly unsafe ref struct TaskScaleKernel(
    ReadOnlySpan<double> values, Dense coordinates, double remainder, double? floor, TaskRows tasks, Dense first, Dense second)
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
        T one = T.Fill(1), theta = T.Fill(remainder);
        fixed (double* e = _values, z = coordinates.Cells, once = first.Cells, twice = second.Cells)
        fixed (double* energy = tasks.Energy, scales = tasks.Scale, inverses = tasks.InverseScale)
        fixed (double* curvatures = tasks.Curvature, fits = tasks.Fit)
        {
            for (nint task = 0; task < stride; task += T.Count)
            {
                var outside = T.Load(energy + task);
                for (nint r = 0; r < rank; r++)
                {
                    var coordinate = T.Load(z + (r * stride) + task);
                    outside -= coordinate * coordinate;
                }

                outside = theta * T.Max(outside, default);
                var s = T.Load(scales + task);
                if (floor is { } least)
                {
                    s = Calibrate(s, outside, T.Fill(least), e, z + task, rank, stride);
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
            for (nint r = 0; r < rank; r++)
            {
                T damped = one / (s + T.Fill(e[r])), u = T.Load(z + (r * stride)) * damped, part = u * u;
                square += part;
                slope = T.MultiplyAdd(part, damped, slope);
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

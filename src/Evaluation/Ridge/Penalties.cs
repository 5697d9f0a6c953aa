namespace NeuroBasis.Evaluation.Ridge;

/// <summary>An interval that holds a penalty's leave-one-out error. NaN at an end bounds nothing.</summary>
internal readonly record struct ErrorBounds(double Lower, double Upper)
{
    public static ErrorBounds Unknown { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public static ErrorBounds Exactly(double error) => new(error, error);
}

/// <summary>Ridge's grid of penalties. A step is a place in it.</summary>
internal static class Penalties
{
    public const int Count = 13;

    // Errors this close differ by rounding alone.
    private const double TiedWithin = 1e-13;

    private static readonly double[] Values = [.. Enumerable.Range(0, Count).Select(step => Math.Pow(10, (step / 2.0) - 2))];

    public static double At(int step) => Values[step];

    /// <summary>Writes the steps whose error may be the least, ascending, and returns that part of the buffer.</summary>
    public static Span<int> Contenders(ReadOnlySpan<ErrorBounds> bounds, Span<int> buffer)
    {
        var (ceiling, count) = (double.PositiveInfinity, 0);
        foreach (var (_, upper) in bounds)
        {
            ceiling = upper < ceiling ? upper : ceiling;
        }

        ceiling += TiedWithin * Math.Abs(ceiling);
        for (var step = 0; step < Count; step++)
        {
            if (!(bounds[step].Lower > ceiling))
            {
                buffer[count++] = step;
            }
        }

        return buffer[..count];
    }

    /// <summary>
    /// The step of least error, and of tied ones the first. The bounds are narrowed until they decide: by each of the
    /// refinements in turn, of which the last gives exact errors.
    /// </summary>
    public static int Best(Span<ErrorBounds> bounds, params ReadOnlySpan<Func<int, ErrorBounds>> refinements)
    {
        Span<int> buffer = stackalloc int[Count];
        Span<bool> isRefined = stackalloc bool[Count];
        foreach (var refine in refinements)
        {
            isRefined.Clear();
            while (Contenders(bounds, buffer) is { Length: > 1 } contenders && Lowest(bounds, contenders, isRefined) is { } step)
            {
                (bounds[step], isRefined[step]) = (refine(step), true);
            }
        }

        return Contenders(bounds, buffer)[0];
    }

    private static int? Lowest(ReadOnlySpan<ErrorBounds> bounds, ReadOnlySpan<int> steps, ReadOnlySpan<bool> isRefined)
    {
        int? lowest = null;
        foreach (var step in steps)
        {
            if (!isRefined[step] && (lowest is not { } other || bounds[step].Lower < bounds[other].Lower))
            {
                lowest = step;
            }
        }

        return lowest;
    }
}

using NeuroBasis.Cmr.Penalties;

namespace NeuroBasis.Cmr;

/// <summary>The norm R(B) that ties the tasks together. B has a row per feature and a column per task.</summary>
public sealed class Penalty
{
    /// <summary>Beyond this, rounding in the powers is as large as the tolerance.</summary>
    internal const double LargestP = 1e6;

    private readonly Func<INorm> _create;

    private Penalty(string name, Func<INorm> create) => (Name, _create) = (name, create);

    /// <summary>The sum of the rows' Euclidean norms: all tasks use the same few features.</summary>
    public static Penalty L12 { get; } = new("L1,2", () => new L12Norm());

    /// <summary>The sum of the rows' largest magnitudes: few features, each with a like effect on most tasks.</summary>
    public static Penalty L1Infinity { get; } = new("L1,inf", () => new L1InfinityNorm());

    /// <summary>The sum of the singular values: all tasks use the same few combinations of features.</summary>
    public static Penalty Nuclear { get; } = new("nuclear", () => new NuclearNorm());

    /// <summary>Such as L1,2 or nuclear.</summary>
    public string Name { get; }

    /// <summary>The sum of the rows' p-norms, which lies between <see cref="L12"/> and <see cref="L1Infinity"/>.</summary>
    /// <param name="p">From 2 to 1e6, or infinite.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="p"/> is out of range.</exception>
    public static Penalty L1P(double p) => p switch
    {
        2 => L12,
        3 => new Penalty("L1,3", () => new L13Norm()),
        double.PositiveInfinity => L1Infinity,
        > 2 and <= LargestP => new Penalty(FormattableString.Invariant($"L1,{p}"), () => new L1PNorm(p)),
        _ => throw new ArgumentOutOfRangeException(nameof(p), p, "p must be at least 2, and at most 1e6 unless it is infinite."),
    };

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>A norm keeps scratch space, so each problem has its own.</summary>
    internal INorm Create() => _create();
}

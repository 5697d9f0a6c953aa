using NeuroBasis.Cmr;

namespace NeuroBasis.Evaluation.Simulation;

/// <summary>The recipe behind one of the paper's Tables 1 to 4 (section 5.1).</summary>
/// <param name="Table">The table's number.</param>
/// <param name="IsLowRank">Low rank with the nuclear norm, or joint sparsity with the L1,2 norm.</param>
/// <param name="HasEqualNoise">Whether all tasks have the same noise level.</param>
internal sealed record Scenario(int Table, bool IsLowRank, bool HasEqualNoise)
{
    public const int TestSamples = 10_000;

    /// <summary>The grid is lambda_0 * 2^(step / 4), from the lowest step to the highest.</summary>
    public const int LowestStep = -18, HighestStep = 40;

    public static IReadOnlyList<Scenario> All { get; } =
        [new(1, true, false), new(2, true, true), new(3, false, false), new(4, false, true)];

    /// <summary>From the largest lambda down.</summary>
    public static IReadOnlyList<int> Steps { get; } = [.. Enumerable.Range(LowestStep, HighestStep - LowestStep + 1).Reverse()];

    public static IReadOnlyList<int> SigmaMaxima { get; } = [1, 2, 4];

    public int Samples { get; init; } = IsLowRank ? 400 : 200;

    public int Features { get; init; } = IsLowRank ? 200 : 800;

    public int Tasks { get; init; } = IsLowRank ? 101 : 13;

    public Penalty Penalty => IsLowRank ? Penalty.Nuclear : Penalty.L12;

    public string Title => $"{(IsLowRank ? "Low rank" : "Joint sparsity")}, {(HasEqualNoise ? "equal" : "unequal")} noise";

    /// <summary>The table's rows in the paper's order. Under equal noise the oracle is OMR, so it has none.</summary>
    public IEnumerable<(int SigmaMax, string Method)> Rows =>
        from sigmaMax in SigmaMaxima
        from method in new[] { SimulatedMethod.Oracle, SimulatedMethod.Cmr, SimulatedMethod.Omr }
        where method != SimulatedMethod.Oracle || !HasEqualNoise
        select (sigmaMax, method);

    public static Scenario Of(int table) => All[table - 1];

    public static double GridRatio(int step) => Math.Pow(2, step / 4.0);

    /// <summary>
    /// Equations 26 and 28 fall from 1 to 1/8. They are ratios of variances: only so do the paper's tables follow.
    /// </summary>
    public double[] NoiseLevels(int sigmaMax) =>
    [
        .. Enumerable.Range(0, Tasks).Select(task => HasEqualNoise ? 1 : Math.Pow(2, -3.0 * task / (Tasks - 1)))
            .Select(varianceRatio => sigmaMax * Math.Sqrt(varianceRatio)),
    ];
}

internal static class SimulatedMethod
{
    public const string Oracle = "Oracle";
    public const string Cmr = "CMR";
    public const string Omr = "OMR";
}

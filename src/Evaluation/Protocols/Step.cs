using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>Why a protocol is run. A repetition leaves out what its statistic does not need.</summary>
internal enum Purpose
{
    Results,
    Permutation,
    Half,
}

/// <summary>One pass over the folds.</summary>
/// <param name="Name">Its key in storage.</param>
/// <param name="Label">What progress shows.</param>
/// <param name="Plan">Its analyses, given the series of the steps before.</param>
internal sealed record Step(string Name, string Label, Func<Experiment, IReadOnlyList<Series>, FoldPlan> Plan)
{
    /// <summary>Whether it is too short to be worth a stage of its own on a cluster. Such steps come last.</summary>
    public bool IsBrief { get; init; }

    /// <summary>Its rough time per fold, relative to the first step. Used to estimate the remaining time.</summary>
    public double Cost { get; init; } = 1;
}

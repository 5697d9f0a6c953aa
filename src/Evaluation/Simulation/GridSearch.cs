using NeuroBasis.Cmr.Fast;

namespace NeuroBasis.Evaluation.Simulation;

/// <summary>The two ways through the paper's grid to the step with the least validation error.</summary>
internal static class GridSearch
{
    /// <summary>The error has turned up once this many steps in a row were no better than the best.</summary>
    public const int Patience = 2;

    public static ValidationWalk Whole => ValidationWalk.Whole(Scenario.Steps.Count);

    public static ValidationWalk From(int step) => new(Scenario.HighestStep - step, Patience, Patience);
}

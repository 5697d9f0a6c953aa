namespace NeuroBasis.Data;

/// <summary>How far a run has come.</summary>
/// <param name="Step">What is being done, such as "Folds".</param>
/// <param name="Done">How many of the step's items are done.</param>
/// <param name="Total">How many items the step has. Zero means unknown.</param>
public readonly record struct ProgressUpdate(string Step, long Done, long Total)
{
    /// <summary>The share of the whole run that is done, permutations and intervals included. Null where unknown.</summary>
    public double? WholeShare { get; init; }
}

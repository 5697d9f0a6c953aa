namespace NeuroBasis.Evaluation.Folds;

/// <summary>How features are scaled before a selection.</summary>
/// <param name="Name">What users call it.</param>
/// <param name="TakesRoots">Whether counts become their square roots before their rows get unit length.</param>
/// <param name="StandardizesColumns">Whether centred columns also get unit deviation.</param>
internal sealed record Recipe(string Name, bool TakesRoots, bool StandardizesColumns)
{
    public static Recipe Paper { get; } = new("paper", TakesRoots: false, StandardizesColumns: true);

    public static Recipe Hellinger { get; } = new("hellinger", TakesRoots: true, StandardizesColumns: false);

    public static IReadOnlyList<Recipe> All { get; } = [Paper, Hellinger];
}

using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>A table that knows each stimulus's category and nothing else. It shows whether a basis knows more.</summary>
internal static class CategoryLabels
{
    public const string Sentence =
        "The category control was ridge regression on one indicator per category, and half of its tied pairs counted as correct.";

    /// <summary>Null without categories, or where most held-out stimuli have none that their fold could learn.</summary>
    public static ScaledFeatures? Of(FoldSet folds)
    {
        if (folds.Stimuli.Categories is not { } categories)
        {
            return null;
        }

        string[] names = [.. categories.Distinct()];
        var numbers = Partition.Numbered(categories);
        if (names.Length < 2 || folds.ShareWithKnownLabel(numbers) <= 0.5)
        {
            return null;
        }

        var indicators = Dense.Of(numbers.Length, names.Length, (stimulus, category) => numbers[stimulus] == category ? 1 : 0);
        return new ScaledFeatures("categories", Recipe.Paper, names, indicators);
    }
}

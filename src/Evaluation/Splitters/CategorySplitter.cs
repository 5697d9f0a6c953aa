using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Splitters;

/// <summary>Holds out every two categories in turn, so that a model must predict kinds of things that it has not seen.</summary>
internal sealed class CategorySplitter : LeaveTwoOutSplitter
{
    /// <summary>Two are held out, and a model needs two more to learn any difference between categories.</summary>
    private const int FewestCategories = 4;

    public override string Name => "category";

    public override string Sentence =>
        "Every two categories were held out together, and the pairs with a stimulus from each were scored.";

    internal override string HeldOutPhrase => "two whole categories";

    internal override string UnitName => "categories";

    internal override string AdviceWhenSlow => "--folds category fits once for every two categories. --folds 10 fits ten times.";

    public static new Splitter? Parse(string name) => name == ByCategory.Name ? ByCategory : null;

    internal override IEnumerable<(string Name, string Value)> Settings(FoldSet folds) => [("folds", Name)];

    internal override IReadOnlyList<int> Units(StimulusSet stimuli)
    {
        if (stimuli.Categories is not { } categories)
        {
            throw new InputException(
                "--folds category needs each stimulus's category, and this study has none. Give them with --categories, in a " +
                "table with the columns stimulus and category.");
        }

        var count = categories.Distinct().Count();
        if (count < FewestCategories)
        {
            throw new InputException(
                $"--folds category holds out two categories and learns from at least two more, but there are only {count}. " +
                "Use a number, as in --folds 10.");
        }

        return Partition.Numbered(categories);
    }
}

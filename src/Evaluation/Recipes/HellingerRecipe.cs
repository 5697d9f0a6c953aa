using System.Numerics.Tensors;

namespace NeuroBasis.Evaluation.Recipes;

/// <summary>Square roots keep a few frequent words from deciding a row.</summary>
internal sealed class HellingerRecipe : Recipe
{
    public override string Name => "hellinger";

    public override string Sentence =>
        "Counts were replaced by their square roots, and each row was scaled to unit length (the hellinger recipe, which was " +
        "chosen on 90 folds of mitchell-500 and leans high on that data).";

    public override bool StandardizesColumns => false;

    public override string Caveat =>
        "The hellinger recipe was the best of eight tried on 90 folds of mitchell-500, so its accuracy there leans high.";

    public override void ScaleCounts(Span<double> counts)
    {
        TensorPrimitives.Sqrt(counts, counts);
        ToUnitLength(counts);
    }
}

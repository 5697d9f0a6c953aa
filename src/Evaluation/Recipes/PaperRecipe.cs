namespace NeuroBasis.Evaluation.Recipes;

/// <summary>The paper's condition 17: every column has the same variance.</summary>
internal sealed class PaperRecipe : Recipe
{
    public override string Name => "paper";

    public override string Sentence => "Each row of counts was scaled to unit length.";

    public override bool StandardizesColumns => true;

    public override void ScaleCounts(Span<double> counts) => ToUnitLength(counts);
}

namespace NeuroBasis.Evaluation.Recipes;

/// <summary>Leaves columns their variance, so that a word on which the stimuli hardly differ is not blown up.</summary>
internal sealed class CentredRecipe : Recipe
{
    public override string Name => "centred";

    public override string Sentence => Paper.Sentence;

    public override bool StandardizesColumns => false;

    public override void ScaleCounts(Span<double> counts) => ToUnitLength(counts);
}

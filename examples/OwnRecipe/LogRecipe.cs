using NeuroBasis.Evaluation;

namespace NeuroBasis.OwnRecipe;

/// <summary>Logarithms damp frequent words more strongly than square roots do.</summary>
internal sealed class LogRecipe : Recipe
{
    public override string Name => "log";

    public override string Sentence => "Each count c was replaced by log(1 + c), and each row was scaled to unit length.";

    public override bool StandardizesColumns => false;

    public override void ScaleCounts(Span<double> counts)
    {
        foreach (ref var count in counts)
        {
            count = Math.Log(1 + count);
        }

        ToUnitLength(counts);
    }
}

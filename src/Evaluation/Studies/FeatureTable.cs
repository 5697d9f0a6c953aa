using System.Numerics.Tensors;

namespace NeuroBasis.Evaluation.Studies;

/// <summary>What the cells of a feature table are.</summary>
public enum FeatureKind
{
    /// <summary>Co-occurrence counts, whose rows are scaled by the recipe.</summary>
    Counts,

    /// <summary>Ratings or embeddings, whose rows are used as they are.</summary>
    Values,
}

/// <summary>Finite features of a study's stimuli.</summary>
/// <param name="Name">The label in results, distinct within a run.</param>
/// <param name="Kind">Decides whether rows are scaled.</param>
/// <param name="Words">Every column's name. Columns outside the vocabulary stay, since rows are scaled over all.</param>
/// <param name="Cells">Stimuli by words, row-major.</param>
/// <param name="Candidates">The columns that the vocabulary allows, ascending.</param>
internal sealed record FeatureTable(
    string Name,
    FeatureKind Kind,
    IReadOnlyList<string> Words,
    double[] Cells,
    IReadOnlyList<int> Candidates)
{
    /// <summary>Whether the cells are cosines between word vectors, whose columns are by default not standardised.</summary>
    public bool IsSimilarity { get; init; }

    /// <summary>
    /// Rows like <see cref="Cells"/> for words that are no stimuli, among which images are ranked. Null for none.
    /// </summary>
    public double[]? OtherCells { get; init; }

    /// <summary>The default recipe. Cosines share one scale, and standardising would lift the words that hardly vary.</summary>
    public Recipe UsualRecipe => IsSimilarity ? Recipe.Centred : Recipe.Paper;

    /// <summary>Each stimulus's candidates. A row of counts is first scaled as a whole.</summary>
    public IEnumerable<double[]> ScaledRows(Recipe recipe)
    {
        foreach (var row in Cells.Chunk(Words.Count))
        {
            if (Kind == FeatureKind.Counts)
            {
                recipe.ScaleCounts(row);
                if (!TensorPrimitives.IsFiniteAll<double>(row))
                {
                    throw new InputException($"The recipe {recipe.Name} gave {Name} a value that is not a finite number.");
                }
            }

            yield return [.. Candidates.Select(column => row[column])];
        }
    }
}

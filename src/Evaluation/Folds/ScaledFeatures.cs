using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>A table's candidate columns after row scaling, which involves no other row and so serves every fold.</summary>
/// <param name="Name">The table's label.</param>
/// <param name="Recipe">The recipe that scaled the rows, and goes on to scale a selection's columns.</param>
/// <param name="Words">The candidates, in the table's order.</param>
/// <param name="Cells">Stimuli by candidates.</param>
internal sealed record ScaledFeatures(string Name, Recipe Recipe, IReadOnlyList<string> Words, Dense Cells)
{
    public static ScaledFeatures Of(FeatureTable table, Recipe recipe)
    {
        var columns = table.Words.Count;
        var cells = new Dense(table.Cells.Length / columns, table.Candidates.Count);
        var whole = new Dense(1, columns).Row(0);
        for (var stimulus = 0; stimulus < cells.Rows; stimulus++)
        {
            table.Cells.AsSpan(stimulus * columns, columns).CopyTo(whole);
            if (table.Kind == FeatureKind.Counts)
            {
                ScaleCounts(whole, recipe);
            }

            for (var candidate = 0; candidate < cells.Columns; candidate++)
            {
                cells[stimulus, candidate] = whole[table.Candidates[candidate]];
            }
        }

        return new ScaledFeatures(table.Name, recipe, [.. table.Candidates.Select(column => table.Words[column])], cells);
    }

    /// <summary>Gives one stimulus's counts unit length. A row of zeros stays zero.</summary>
    public static void ScaleCounts(Span<double> row, Recipe recipe)
    {
        if (recipe.TakesRoots)
        {
            TensorPrimitives.Sqrt(row, row);
        }

        if (TensorPrimitives.Norm<double>(row) is > 0 and var length)
        {
            TensorPrimitives.Divide(row, length, row);
        }
    }

    /// <summary>Gives stimulus i the features of stimulus <c>labels[i]</c>.</summary>
    public ScaledFeatures Relabelled(IReadOnlyList<int> labels) =>
        this with { Cells = Dense.Of(Cells.Rows, Cells.Columns, (stimulus, word) => Cells[labels[stimulus], word]) };
}

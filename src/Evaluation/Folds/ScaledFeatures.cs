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
    private const int NearestStimuli = 5;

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
                recipe.ScaleCounts(whole);
                if (!TensorPrimitives.IsFiniteAll<double>(whole))
                {
                    throw new InputException($"The recipe {recipe.Name} gave {table.Name} a value that is not a finite number.");
                }
            }

            for (var candidate = 0; candidate < cells.Columns; candidate++)
            {
                cells[stimulus, candidate] = whole[table.Candidates[candidate]];
            }
        }

        return new ScaledFeatures(table.Name, recipe, [.. table.Candidates.Select(column => table.Words[column])], cells);
    }

    /// <summary>Gives stimulus i the features of stimulus <c>stimuli[i]</c>: to permute the labels, or to keep a half.</summary>
    public ScaledFeatures WithRows(int[] stimuli) => this with { Cells = new Dense().SetRows(Cells, stimuli) };

    public int[] ColumnsOf(IEnumerable<string> words)
    {
        var wanted = words.ToHashSet(StringComparer.Ordinal);
        return [.. Enumerable.Range(0, Words.Count).Where(column => wanted.Contains(Words[column]))];
    }

    /// <summary>The stimuli with the highest values for a word, highest first. A zero says nothing, and is left out.</summary>
    public IEnumerable<int> Nearest(int column) => Enumerable.Range(0, Cells.Rows)
        .Where(stimulus => Cells[stimulus, column] != 0)
        .OrderByDescending(stimulus => Cells[stimulus, column])
        .Take(NearestStimuli);
}

using NeuroBasis.Evaluation.Ridge;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>A table's candidate columns after row scaling, which involves no other row and so serves every fold.</summary>
internal sealed class ScaledFeatures(string name, Recipe recipe, IReadOnlyList<string> words, Dense cells)
{
    private const int NearestStimuli = 5;

    private readonly Lazy<WholeTableRidge> _wholeFit = new(() => new WholeTableRidge(cells));

    /// <summary>The table's label.</summary>
    public string Name => name;

    /// <summary>The recipe that scaled the rows, and goes on to scale a selection's columns.</summary>
    public Recipe Recipe => recipe;

    /// <summary>The candidates, in the table's order.</summary>
    public IReadOnlyList<string> Words => words;

    /// <summary>Stimuli by candidates.</summary>
    public Dense Cells => cells;

    /// <summary>The tables that were joined into this one. Empty for a single table.</summary>
    public IReadOnlyList<TablePart> Parts { get; init; } = [];

    /// <summary>Words that are no stimuli by candidates, for ranks. Null unless those were asked for.</summary>
    public Dense? OtherWords { get; init; }

    /// <summary>Ridge on all stimuli, which all folds and threads share.</summary>
    public WholeTableRidge WholeFit => _wholeFit.Value;

    public static ScaledFeatures Of(FeatureTable table, Recipe recipe) =>
        new(table.Name, recipe, [.. table.Candidates.Select(column => table.Words[column])], Scaled(table, recipe))
        {
            OtherWords = table.OtherCells is { } others ? Scaled(table with { Cells = others }, recipe) : null,
        };

    /// <summary>Gives stimulus i the features of stimulus <c>stimuli[i]</c>: to permute the labels, or to keep a half.</summary>
    public ScaledFeatures WithRows(int[] stimuli) =>
        new(Name, Recipe, Words, new Dense().SetRows(Cells, stimuli)) { Parts = Parts, OtherWords = OtherWords };

    /// <summary>The label of the table that a column came from.</summary>
    public string TableOf(int column) => Parts.FirstOrDefault(part => column < part.Columns.End.Value)?.Name ?? Name;

    public int[] ColumnsOf(IEnumerable<string> some)
    {
        var wanted = some.ToHashSet(StringComparer.Ordinal);
        return [.. Enumerable.Range(0, Words.Count).Where(column => wanted.Contains(Words[column]))];
    }

    /// <summary>The stimuli with the highest values for a word, highest first. A zero says nothing, and is left out.</summary>
    public IEnumerable<int> Nearest(int column) => Enumerable.Range(0, Cells.Rows)
        .Where(stimulus => Cells[stimulus, column] != 0)
        .OrderByDescending(stimulus => Cells[stimulus, column])
        .Take(NearestStimuli);

    private static Dense Scaled(FeatureTable table, Recipe recipe)
    {
        var cells = new Dense(table.Cells.Length / table.Words.Count, table.Candidates.Count);
        foreach (var (place, row) in table.ScaledRows(recipe).Index())
        {
            row.CopyTo(cells.Row(place));
        }

        return cells;
    }
}

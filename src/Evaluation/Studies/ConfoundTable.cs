namespace NeuroBasis.Evaluation.Studies;

/// <summary>Measures of the stimuli that a fold removes from features and images alike, such as how the stimuli looked.</summary>
/// <param name="Name">The table's label.</param>
/// <param name="Columns">Their names. A column of text has become one indicator per value.</param>
/// <param name="Cells">Stimuli by columns, row-major and finite.</param>
internal sealed record ConfoundTable(string Name, IReadOnlyList<string> Columns, double[] Cells)
{
    /// <summary>The table of only some stimuli.</summary>
    public ConfoundTable Within(int[] stimuli) =>
        this with { Cells = [.. stimuli.SelectMany(row => Cells.AsSpan(row * Columns.Count, Columns.Count).ToArray())] };
}

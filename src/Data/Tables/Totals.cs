namespace NeuroBasis.Data.Tables;

/// <summary>Tells a spreadsheet's last row or column of totals from the word "total".</summary>
internal static class Totals
{
    /// <summary>
    /// Whether, at every position, part number <paramref name="parts"/> is blank or the sum of the parts before it.
    /// </summary>
    public static bool AreIn(string name, int parts, int positions, Func<int, int, double> cell) =>
        parts >= 2
        && Names.Key(name) is "total" or "totals" or "sum" or "grand total" or "all"
        && Enumerable.Range(0, positions).All(position =>
        {
            var total = cell(parts, position);
            var sum = Enumerable.Range(0, parts).Sum(part => cell(part, position));
            return double.IsNaN(total - sum) || Math.Abs(total - sum) <= 1e-3 * (1 + Math.Abs(total));
        });
}

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>What one column holds in a table's first rows.</summary>
internal readonly struct ColumnSample(IReadOnlyList<TextRow> body, int column)
{
    private const int DecisiveCells = 8;

    /// <summary>A column with a stray word, or with units after its numbers, is no text: its cells get their own error.</summary>
    public bool IsText => Mostly(cell =>
        cell is not [>= '0' and <= '9' or '-' or '+' or '(' or '#' or '$' or '<' or '>' or '\u2212', ..]
        && !NumberText.IsNumber(cell));

    /// <summary>Text, or cells such as "1_img" and "3 mm", which could be names.</summary>
    public bool IsNoNumbers => Mostly(cell => !NumberText.IsNumber(cell));

    public bool HasWords => Cells.Any(cell => cell is [var first, ..] && char.IsLetter(first) && NumberText.Parse(cell) is null);

    public bool IsEmpty => Cells.All(cell => cell.Length == 0);

    public bool IsWholeNumbers => Numbers is [_, ..] numbers && numbers.TrueForAll(double.IsInteger);

    public bool HasFractions => Numbers.Exists(number => double.IsFinite(number) && !double.IsInteger(number));

    public bool IsDistinctWholeNumbers => IsWholeNumbers && DistinctCount == body.Count;

    /// <summary>Whole numbers without a gap or a repeat, in any order.</summary>
    public bool IsConsecutive => IsDistinctWholeNumbers && Numbers.Max() - Numbers.Min() == body.Count - 1;

    /// <summary>0, 1, 2 and so on, or from 1.</summary>
    public bool IsRowNumbers => IsConsecutive && Numbers[0] is 0 or 1 && NumberedHeader.Rise(Numbers);

    public bool MostlyRepeats => 2 * DistinctCount <= body.Count && body.Count > 1;

    public int DistinctCount => Names.SetOf(Cells).Count;

    public IEnumerable<string> Cells
    {
        get
        {
            var place = column;
            return body.Select(row => row[place]);
        }
    }

    private List<double> Numbers =>
        [.. Cells.Where(cell => !NumberText.IsMissing(cell)).Select(cell => NumberText.Parse(cell)?.Value ?? double.NaN)];

    private bool Mostly(Func<string, bool> applies)
    {
        var balance = 0;
        for (var row = 0; row < body.Count && Math.Abs(balance) < DecisiveCells; row++)
        {
            var cell = body[row][column];
            balance += NumberText.IsMissing(cell) ? 0 : applies(cell) ? 1 : -1;
        }

        return balance > 0;
    }
}

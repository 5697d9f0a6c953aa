namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Ranks the columns that may name a table's rows, by their headings and first cells.</summary>
/// <param name="layout">The table.</param>
/// <param name="namesRepeat">Whether the rows are presentations, so that a name may occur many times.</param>
internal sealed class NameClaims(TableLayout layout, bool namesRepeat)
{
    /// <summary>At least one claim, the strongest first. Among equals the earlier column comes first.</summary>
    public List<(int Column, NameClaim Claim)> Of(IEnumerable<int> columns)
    {
        var first = columns.FirstOrDefault(column => !IsIndex(column), -1);
        var claims = new List<(int Column, NameClaim Claim)>();
        foreach (var column in columns)
        {
            if (ClaimOf(column, column == first) is { } claim)
            {
                claims.Add((column, claim));
            }
        }

        return [.. claims.OrderBy(column => column.Claim).DefaultIfEmpty((0, NameClaim.FirstColumn))];
    }

    private bool IsIndex(int column) => layout.Header[column] is var heading
        && (heading.Length == 0 || Headings.IsUnnamedIndex(heading) || (Headings.MayBeIndex(heading) && column < 3));

    private NameClaim? ClaimOf(int column, bool isFirst)
    {
        var (heading, cells, isLeading) = (layout.Header[column], layout.Column(column), isFirst || column == 0);
        var isNamedIndex = layout.Source.IndexColumns.Contains(heading) && !Headings.IsUnnamedIndex(heading);
        var mayLabel = isLeading || Headings.MayLabelRows(heading) || (namesRepeat && Headings.IsCondition(heading));
        return isNamedIndex && !Headings.IsStimulus(heading) ? NameClaim.NamedIndex
            : layout.HoldsNames(column) ? ClaimOfText(column, isLeading)
            : mayLabel && cells.IsWholeNumbers ? ClaimOfNumbers(column, isLeading || isNamedIndex)
            : isLeading ? NameClaim.FirstColumn
            : null;
    }

    private NameClaim ClaimOfText(int column, bool isLeading)
    {
        var (heading, cells) = (layout.Header[column], layout.Column(column));
        return Headings.IsStimulus(heading) ? NameClaim.StimulusHeading
            : namesRepeat && Headings.IsIdentifier(heading) ? NameClaim.Text
            : Headings.IsName(heading) ? NameClaim.NameHeading
            : Headings.IsUnnamedIndex(heading) ? NameClaim.UnnamedIndex
            : (namesRepeat ? cells.DistinctCount == 1 : cells.MostlyRepeats) ? NameClaim.RepeatedText
            : cells.IsText || isLeading ? NameClaim.Text
            : NameClaim.Digits;
    }

    // Among features, numbers under "name" or "item" are a word's counts, unless they come first.
    private NameClaim? ClaimOfNumbers(int column, bool isLeading)
    {
        var (heading, cells) = (layout.Header[column], layout.Column(column));
        if (namesRepeat)
        {
            return Headings.IsStimulus(heading) ? NameClaim.StimulusHeading
                : Headings.IsIdentifier(heading) || Headings.IsName(heading) ? NameClaim.Identifier
                : IsIndex(column) ? NameClaim.RowNumbers
                : Headings.IsCondition(heading) || LooksLikeCodes(column) ? NameClaim.Codes
                : NameClaim.Digits;
        }

        return Headings.IsStimulus(heading) && isLeading ? NameClaim.StimulusHeading
            : Headings.IsName(heading) && column == 0 && !EndsWithIndex() ? NameClaim.NameHeading
            : !isLeading && cells.MostlyRepeats ? null
            : Headings.IsStimulus(heading) ? NameClaim.NumberedStimuli
            : Headings.IsIdentifier(heading) || (Headings.IsName(heading) && isLeading) ? NameClaim.Identifier
            : IsIndex(column) ? NameClaim.RowNumbers
            : NameClaim.Digits;
    }

    private bool LooksLikeCodes(int column) =>
        Headings.Series(layout.Header[column]) is null && layout.Column(column).DistinctCount > 1 && layout.HasFractions;

    // In Parquet, pandas puts the index last, so the first column is a feature like any other.
    private bool EndsWithIndex() =>
        Headings.IsUnnamedIndex(layout.Header[^1]) && layout.Column(layout.Header.Count - 1).IsNoNumbers;
}

namespace NeuroBasis.Data.Tables;

/// <summary>Where a table's row names were found, in words for the user.</summary>
/// <param name="Place">Follows "60 stimuli", as in "in rows (column 'word')".</param>
internal sealed record TableReading(string Place)
{
    /// <summary>For a table that could be read in one way only.</summary>
    public static TableReading InRows { get; } = new("in rows");

    /// <summary>The heading of the column with the names, in a wide table.</summary>
    public string? NameHeading { get; init; }

    /// <summary>The options that would give another reading, as a sentence after a space.</summary>
    public string Advice { get; init; } = "";

    /// <summary>The columns of row numbers and identifiers, which are no values.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>Whether the file has a row per pair, so that an absent pair is zero.</summary>
    public bool IsLong { get; init; }

    /// <summary>Whether the names are merely the row numbers that pandas or R wrote.</summary>
    public bool NamesAreRowNumbers { get; init; }

    /// <summary>Whether the file has such row numbers, used as names or not.</summary>
    public bool HasRowNumbers { get; init; }

    /// <summary>As in "counts.csv: 60 stimuli in rows (column 'word') by 5,000 words, as counts".</summary>
    public string Line(string file, int rows, string rowsAre, int columns, string columnsAre) => FormattableString.Invariant(
        $"{Path.GetFileName(file)}: {rows:N0} {rowsAre} {Place} by {columns:N0} {columnsAre}")
        + (LeftOut.Count > 0 ? $"; left out: {Names.List(LeftOut)}" : "");
}

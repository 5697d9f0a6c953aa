namespace NeuroBasis.Data.Tables;

/// <summary>A table's rows as text, with all that its format declares about them.</summary>
/// <param name="Path">The file, for messages.</param>
/// <param name="Rows">Every enumeration reads the file anew.</param>
internal sealed record TableSource(string Path, IEnumerable<TextRow> Rows)
{
    public char Separator { get; init; } = ',';

    /// <summary>The mark of a format that leaves no choice.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The columns that pandas saved from its index.</summary>
    public IReadOnlyList<string> IndexColumns { get; init; } = [];

    /// <summary>The columns whose type is text.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];

    /// <summary>A quick way to one column's cells, for counting rows. Quotes around a separator mislead it.</summary>
    public Func<int, IEnumerable<string>>? Skim { get; init; }
}

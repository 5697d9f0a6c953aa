using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Tables;

/// <summary>Plain text for readers and, for a number, its full value for the CSV file.</summary>
internal sealed record Cell(string Text, double? Value = null)
{
    public bool Strong { get; init; }

    /// <summary>A file that the text leads to, by its path in the run folder.</summary>
    public string? Link { get; init; }

    public static implicit operator Cell(string text) => new(text);

    /// <summary>A missing or undefined number is an empty cell.</summary>
    public static Cell Number(double? value, string format = Format.ThreeDecimals) =>
        value is { } number && double.IsFinite(number) ? new Cell(Format.Number(number, format), number) : "";

    public static Cell Signed(double? value) => Number(value, Format.SignedThreeDecimals);

    public static Cell Count(int count) => new(Format.Count(count), count);

    public static Cell PValue(double value) => new(Format.PValue(value), value);
}

/// <summary>A table that a page shows and saves as CSV, Markdown and LaTeX. All text is plain; writers escape it.</summary>
/// <param name="Name">The saved files' name, without an extension. Never the user's text.</param>
/// <param name="Caption">What the table holds, in words that can stand alone in a paper.</param>
/// <param name="Header">One title per column.</param>
/// <param name="Rows">The first cell of a row names it.</param>
internal sealed record ReportTable(string Name, string Caption, IReadOnlyList<string> Header, IReadOnlyList<Cell[]> Rows) : Block
{
    private const int LongestName = 30;

    /// <summary>Whether a page shows the table only once the reader opens it.</summary>
    public bool Folded { get; init; }

    /// <summary>What a folded table is called, if not by its name.</summary>
    public string? Title { get; init; }

    /// <summary>A page shows at most so many rows. The saved files have all.</summary>
    public int RowsShown { get; init; } = 400;

    /// <summary>Whether participants keep their full names here, even where the page shortens them.</summary>
    public bool KeepsFullNames { get; init; }

    /// <summary>Whether the last column sums up the others. A narrow screen keeps it in view while they scroll.</summary>
    public bool EndsWithTotal { get; init; }

    /// <summary>What the CSV file holds, if not what the page shows.</summary>
    public ReportTable? Saved { get; init; }

    public bool IsNumeric(int column) => Rows.Any(row => row[column].Value is not null);

    /// <summary>Whether a column's text is long enough to need several lines.</summary>
    public bool IsProse(int column) => Rows.Any(row => row[column].Text.Length > LongestName);

    /// <summary>Leaves out the columns that this run has nothing for. The CSV file keeps the named ones all the same.</summary>
    public ReportTable WithoutEmptyColumns(params string[] alwaysSaved) => Keeping(IsFilled) with
    {
        Saved = alwaysSaved.Length == 0 ? null : Keeping(column => IsFilled(column) || alwaysSaved.Contains(Header[column])),
    };

    /// <summary>Adds a sentence to the caption, if the table has the column that it explains.</summary>
    public ReportTable Explaining(string column, string sentence) =>
        Header.Contains(column) ? this with { Caption = $"{Caption} {sentence}".TrimEnd() } : this;

    /// <summary>Swaps rows and columns, for a table that would be too wide.</summary>
    public ReportTable Transposed(string corner) => this with
    {
        Header = [corner, .. Rows.Select(row => row[0].Text)],
        Rows = [.. Header.Index().Skip(1).Select(column => (Cell[])[column.Item, .. Rows.Select(row => row[column.Index])])],
    };

    private bool IsFilled(int column) => Rows.Any(row => row[column].Text.Length > 0);

    private ReportTable Keeping(Func<int, bool> isKept)
    {
        var kept = Enumerable.Range(0, Header.Count).Where(isKept).ToList();
        return this with
        {
            Header = [.. kept.Select(column => Header[column])],
            Rows = [.. Rows.Select(row => kept.Select(column => row[column]).ToArray())],
        };
    }
}

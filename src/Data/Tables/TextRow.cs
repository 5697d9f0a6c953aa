namespace NeuroBasis.Data.Tables;

/// <summary>A table's row before its cells are understood.</summary>
/// <param name="Line">The line or sheet row, from 1.</param>
/// <param name="Cells">Trimmed and unquoted.</param>
internal sealed record TextRow(long Line, string[] Cells)
{
    /// <summary>The cells up to the last that is filled.</summary>
    public int Width { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

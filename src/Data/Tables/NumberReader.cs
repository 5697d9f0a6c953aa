using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>
/// Reads a table's numbers under one decimal mark. A cell such as 1,234 waits until another cell shows the mark.
/// </summary>
/// <param name="path">The table's file.</param>
/// <param name="decimalMark">The mark to take if no cell shows one.</param>
/// <param name="separator">The text's separator, which hints at the mark if both of those fail.</param>
internal sealed class NumberReader(string path, char? decimalMark, char separator = ',')
{
    private readonly List<(List<double> Cells, int Index, char Mark)> _undecided = [];
    private char? _mark;
    private string? _evidence;
    private string? _firstDoubt;
    private bool _hasWholeNumbers;

    /// <summary>Adds a row's cell to the list.</summary>
    public void Append(List<double> cells, TextRow row, int column, string columnName)
    {
        var text = row[column];
        string Place() => $"line {row.Line}, column {Names.Quote(columnName)}";
        var number = NumberText.Parse(text) ?? throw new InputException(
            $"{path}, {Place()}: {Names.Quote(text)} is not a number. " +
            "A table has one header row, then a name and numbers in each row.");
        if (number.IsAmbiguous && _mark is null)
        {
            _undecided.Add((cells, cells.Count, number.Mark));
            _firstDoubt ??= $"{Place()}: '{text}'";
        }
        else if (!number.IsAmbiguous && number.Mark != '\0' && number.Mark != _mark)
        {
            _evidence = _mark is null ? $"'{text}' in {Place()}" : throw new InputException(
                $"{path}, {Place()}: '{text}' has another decimal mark than {_evidence}. Use one mark throughout.");
            _mark = number.Mark;
        }

        _hasWholeNumbers |= number is { Mark: '\0', Value: > 0 };
        Limits.Require(cells.Count + 1L, Limits.Cells, path, "cells");
        cells.Add(number.IsAmbiguous && _mark is { } known && known != number.Mark ? AsThousands(number.Value) : number.Value);
    }

    /// <summary>Settles the cells that waited. Call it after the last row.</summary>
    public void Finish()
    {
        _mark ??= decimalMark;

        // Spreadsheets that write 1.234 for a thousand and more use semicolons or tabs, and leave smaller counts bare.
        var isOpen = separator == ';' || (separator == '\t' && _hasWholeNumbers) || _undecided.Any(cell => cell.Mark == ',');
        if (_mark is null && _undecided.Count > 0 && isOpen)
        {
            throw new InputException(
                $"{path}, {_firstDoubt} could have three decimals or be thousands. Say which mark is the decimal one, " +
                "with --decimal point or --decimal comma.");
        }

        foreach (var (cells, index, _) in _undecided.Where(cell => cell.Mark != (_mark ?? '.')))
        {
            cells[index] = AsThousands(cells[index]);
        }
    }

    private static double AsThousands(double value) => Math.Round(value * 1000);
}

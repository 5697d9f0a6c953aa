using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>A table with a row per stimulus, word and value, in any order of the three. An absent pair is zero.</summary>
internal static class LongTable
{
    public static NamedTable Read(string path, TableLayout layout, IEnumerable<TextRow> body, NumberReader numbers, ReadOptions options)
    {
        var wanted = options.WantedRows!;
        var (left, right, valueColumn) = (layout.NameColumn, layout.OtherTextColumns[0], layout.ValueColumns[0]);
        if (Names.Key(layout.Header[right]) is "stimulus" or "noun" or "concept" or "item")
        {
            (left, right) = (right, left);
        }

        var pairs = new List<(string Stimulus, string Word, long Line)>();
        var values = new List<double>();
        foreach (var row in body.Where(row => wanted.Contains(row[left]) || wanted.Contains(row[right])))
        {
            pairs.Add((layout.Name(row[left], row), layout.Name(row[right], row), row.Line));
            numbers.Append(values, row, valueColumn, layout.Header[valueColumn]);
        }

        numbers.Finish();
        if (Orientation.Found(pairs.Select(pair => pair.Word), wanted) > Orientation.Found(pairs.Select(pair => pair.Stimulus), wanted))
        {
            pairs = pairs.ConvertAll(pair => (pair.Word, pair.Stimulus, pair.Line));
        }

        var entries = pairs.Zip(values).Where(entry => wanted.Contains(entry.First.Stimulus)).ToList();
        var rows = Numbered(entries.Select(entry => entry.First.Stimulus));
        var columns = Numbered(entries.Select(entry => entry.First.Word));
        Limits.Require(columns.Count, Limits.Columns, path, "words");
        Limits.Require((long)rows.Count * columns.Count, Limits.Cells, path, "cells");
        var cells = new double[rows.Count * columns.Count];
        var lines = new Dictionary<int, long>();
        foreach (var ((stimulus, word, line), value) in entries)
        {
            var cell = (rows[stimulus] * columns.Count) + columns[word];
            cells[cell] = lines.TryAdd(cell, line) ? value : throw new InputException(
                $"{path}: lines {lines[cell]} and {line} both give {Names.Quote(stimulus)} with {Names.Quote(word)}. Keep one of them.");
        }

        if (lines.Count < cells.Length && !cells.All(value => value >= 0 && double.IsInteger(value)))
        {
            options.Warn?.Invoke($"{Path.GetFileName(path)}: {cells.Length - lines.Count} pairs are absent and were taken as zero.");
        }

        return new NamedTable([.. rows.Keys], [.. columns.Keys], cells);
    }

    private static OrderedDictionary<string, int> Numbered(IEnumerable<string> names)
    {
        var numbers = new OrderedDictionary<string, int>(Names.Comparer);
        foreach (var name in names)
        {
            numbers.TryAdd(name, numbers.Count);
        }

        return numbers;
    }
}

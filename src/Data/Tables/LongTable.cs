using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>A table with a row per stimulus, word and value, in any order of the three. An absent pair is zero.</summary>
internal sealed record LongTable(TableLayout Layout, int StimulusColumn, int WordColumn, int ValueColumn)
{
    private static readonly HashSet<string> StimulusHeadings = Names.SetOf(["stimulus", "noun", "concept", "item", "target"]);
    private static readonly HashSet<string> WordHeadings = Names.SetOf(["word", "context", "feature", "term", "verb"]);
    private static readonly HashSet<string> ValueHeadings = Names.SetOf(["count", "value", "frequency", "freq", "n"]);

    public bool HasHeader => !NumberText.IsNumber(Layout.Header[ValueColumn]);

    /// <summary>Null for a wide table. Among more than three columns, the three need their usual headings.</summary>
    public static LongTable? Of(TableLayout layout)
    {
        int Headed(IEnumerable<int> columns, HashSet<string> headings) =>
            columns.FirstOrDefault(column => headings.Contains(layout.Header[column]), -1);
        int[] text = [layout.NameColumn, .. layout.OtherTextColumns];
        var (stimulus, word) = (Headed(text, StimulusHeadings), Headed(text, WordHeadings));
        var value = layout.ValueColumns is [var only] ? only : Headed(layout.ValueColumns, ValueHeadings);
        return stimulus >= 0 && word >= 0 && value >= 0 ? new LongTable(layout, stimulus, word, value)
            : text.Length == 2 && layout.ValueColumns.Count == 1 ? new LongTable(layout, text.Min(), text.Max(), value)
            : null;
    }

    /// <summary>The words come in alphabetical order, so that the order of the rows cannot matter.</summary>
    public NamedTable Read(string path, IEnumerable<TextRow> body, NumberReader numbers, ReadOptions options)
    {
        var wanted = options.WantedRows!;
        var (pairs, values) = (new List<Pair>(), new List<double>());
        var (others, othersIfSwapped) = (new OtherNames(wanted), new OtherNames(wanted));
        foreach (var row in body)
        {
            var pair = new Pair(Layout.Name(row[StimulusColumn], row), Layout.Name(row[WordColumn], row), row.Line);
            if (others.IsWanted(pair.Stimulus) | othersIfSwapped.IsWanted(pair.Word))
            {
                pairs.Add(pair);
                numbers.Append(values, row, ValueColumn, Layout.Header[ValueColumn]);
            }
        }

        numbers.Finish();
        int Found(Func<Pair, string> side) => Orientation.Found(pairs.Select(side), wanted);
        if (Found(pair => pair.Word) > Found(pair => pair.Stimulus))
        {
            (pairs, others) = (pairs.ConvertAll(pair => new Pair(pair.Word, pair.Stimulus, pair.Line)), othersIfSwapped);
        }

        // A misspelt stimulus would otherwise turn its count into a zero unseen.
        if (others.Seen.Count > 0)
        {
            options.Warn?.Invoke(
                $"{Path.GetFileName(path)}: the rows of other stimuli were left out: {Names.List(others.Seen)}.");
        }

        var table = Spread(path, [.. pairs.Zip(values).Where(entry => wanted.Contains(entry.First.Stimulus))], options);
        return table with { OtherRows = others.Seen };
    }

    private static NamedTable Spread(string path, List<(Pair Pair, double Value)> entries, ReadOptions options)
    {
        var rows = Numbered(entries.Select(entry => entry.Pair.Stimulus));
        var columns = Numbered(entries.Select(entry => entry.Pair.Word));
        Limits.Require(columns.Count, Limits.Columns, path, "words");
        Limits.Require((long)rows.Count * columns.Count, Limits.Cells, path, "cells");
        var cells = new double[rows.Count * columns.Count];
        var lines = new Dictionary<int, long>();
        foreach (var ((stimulus, word, line), value) in entries)
        {
            var cell = (rows[stimulus] * columns.Count) + columns[word];
            cells[cell] = lines.TryAdd(cell, line) ? value : throw new InputException(
                $"{path}: lines {lines[cell]} and {line} both give {Names.Quote(stimulus)} with {Names.Quote(word)}. Keep one.");
        }

        if (lines.Count < cells.Length && !cells.All(value => value >= 0 && double.IsInteger(value)))
        {
            options.Warn?.Invoke($"{Path.GetFileName(path)}: {cells.Length - lines.Count} absent pairs were taken as zero.");
        }

        return new NamedTable([.. rows.Keys], [.. columns.Keys], cells);
    }

    private static OrderedDictionary<string, int> Numbered(IEnumerable<string> names) => new(
        names.Distinct(Names.Comparer).OrderBy(Names.Key, StringComparer.Ordinal).Select(KeyValuePair.Create<string, int>),
        Names.Comparer);

    private readonly record struct Pair(string Stimulus, string Word, long Line);
}

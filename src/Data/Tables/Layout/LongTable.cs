using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>A table with a row per stimulus, word and value, in any order of the three. An absent pair is zero.</summary>
/// <param name="Layout">The table.</param>
/// <param name="StimulusColumn">The likelier of the two columns of names to hold the stimuli.</param>
/// <param name="WordColumn">The other.</param>
/// <param name="ValueColumn">The counts or values.</param>
/// <param name="IsAsked">Whether the user named the stimuli's column.</param>
internal sealed record LongTable(TableLayout Layout, int StimulusColumn, int WordColumn, int ValueColumn, bool IsAsked)
{
    public IEnumerable<TextRow> Rows => Layout.Rows(withHeader: NumberText.IsNumber(Layout.Header[ValueColumn]));

    private TableSide? Declared => Headings.SideOfStimuli(Layout.Header[StimulusColumn])
        ?? (Headings.SideOfStimuli(Layout.Header[WordColumn]) == TableSide.Columns ? TableSide.Rows : null);

    /// <summary>The words come in alphabetical order, so that the order of the rows cannot matter.</summary>
    public NamedTable Read(ReadOptions options)
    {
        var (numbers, wanted) = (Layout.NewNumberReader(options), options.WantedRows);
        var (pairs, values) = (new List<Pair>(), new List<double>());
        var (firsts, seconds) = (new HashSet<string>(), new HashSet<string>());
        foreach (var row in Rows)
        {
            var pair = new Pair(Shared(firsts, row, StimulusColumn), Shared(seconds, row, WordColumn), row.Line);
            if (wanted is null || wanted.Contains(pair.Stimulus) || wanted.Contains(pair.Word))
            {
                pairs.Add(pair);
                numbers.Append(values, row, ValueColumn, Layout.Header[ValueColumn]);
            }
        }

        numbers.Finish();
        List<(Pair Pair, double Value)> Entries(bool swapped) => [.. pairs
            .Select(pair => swapped ? new Pair(pair.Word, pair.Stimulus, pair.Line) : pair)
            .Zip(values)
            .Where(entry => wanted?.Contains(entry.First.Stimulus) != false)];
        NamedTable Quietly(bool swapped) => Spread(Entries(swapped), [], options with { Warn = null });
        var side = Side(firsts, seconds, options);
        if (side is null && !Orientation.Agree(Quietly(swapped: false), Quietly(swapped: true)))
        {
            throw new InputException(
                $"{Layout.Path} is a long table, in which both {Layout.Label(StimulusColumn)} and {Layout.Label(WordColumn)} " +
                "could hold the stimuli. Say which does with --name-column NAME.");
        }

        var isSwapped = side == TableSide.Columns;
        var (stimuli, words) = isSwapped ? (seconds, firsts) : (firsts, seconds);

        // A misspelt stimulus would otherwise turn its count into a zero unseen. A model's user picks rows on purpose.
        var others = stimuli.Where(name => wanted?.Contains(name) == false).ToList();
        if (others.Count > 0 && options.KnownColumns is null)
        {
            options.Warn?.Invoke(
                $"{Path.GetFileName(Layout.Path)}: the rows of other stimuli were left out: {Names.List(others)}.");
        }

        return Spread(Entries(isSwapped), words.Where(word => options.KnownColumns?.Contains(word) == true), options) with
        {
            OtherRows = others,
            Reading = new TableReading($"in a long table ({Layout.Label(isSwapped ? WordColumn : StimulusColumn)})")
            {
                IsLong = true,
                Advice = " If another column names them, pass --name-column NAME.",
            },
        };
    }

    /// <summary>The cell's name, as one string however often it occurs.</summary>
    private string Shared(HashSet<string> seen, TextRow row, int column)
    {
        var name = Layout.Name(row[column], row);
        return seen.Add(name) || !seen.TryGetValue(name, out var shared) ? name : shared;
    }

    /// <summary>"Rows" stands for <see cref="StimulusColumn"/>.</summary>
    private TableSide? Side(HashSet<string> firsts, HashSet<string> seconds, ReadOptions options) =>
        IsAsked ? TableSide.Rows
        : Orientation.ByFeatures(firsts, seconds, options.KnownColumns, Declared)
        ?? (options.KnownRows is { } known
            ? Orientation.Choose(SideNames.Of(firsts, known), SideNames.Of(seconds, known), known.Count, Declared)
            : options.KnownColumns is null ? Declared ?? TableSide.Rows : null);

    private NamedTable Spread(List<(Pair Pair, double Value)> entries, IEnumerable<string> moreWords, ReadOptions options)
    {
        var path = Layout.Path;
        var rows = Numbered(entries.Select(entry => entry.Pair.Stimulus));
        var columns = Numbered(entries.Select(entry => entry.Pair.Word).Concat(moreWords));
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

using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>Stimulus names as text, a row per image: a BIDS-style events table, or a plain list.</summary>
internal static class EventsTable
{
    private const string FileColumn = "stim_file";
    private const string NotAvailable = "n/a";
    private const int MostTitleRows = 10;

    /// <summary>In order of preference.</summary>
    private static readonly string[] StimulusColumns = ["stimulus", "stimuli", "word", "noun", "name", "trial_type", FileColumn];

    public static Labels Read(string path, ResponseSource source, Func<int, bool> fits)
    {
        List<TextRow> rows = [.. TableReader.ReadText(path, source.Options).Take(ArrayLimits.Items + 1)];
        ArrayLimits.CheckItems(path, rows.Count);
        string[] wanted = source.NamesColumn is { } chosen ? [Heading(chosen)] : StimulusColumns;
        if (rows.TrueForAll(row => row.Width == 1))
        {
            // "word" may be a stimulus itself, so the count decides whether the first line is a header.
            var names = WordList.Read(path, source.Options);
            var hasHeader = wanted.Contains(Heading(names[0])) && !fits(names.Count);
            return new Labels(path, [.. names.Skip(hasHeader ? 1 : 0).Select(OrEmpty)]);
        }

        var header =
            rows.Take(MostTitleRows).FirstOrDefault(row => row.Width > 1 && row.Cells.Select(Heading).Any(wanted.Contains))
            ?? throw new InputException(
                $"{path} has no column named {Names.List(wanted)}. Its first row has " +
                $"{Names.List(rows.First(row => row.Width > 1).Cells)}; name the stimuli's column with --stimulus-column NAME.");
        var body = rows.Skip(rows.IndexOf(header) + 1).Where(row => !(row.Width == 1 && row[0].StartsWith('#'))).ToList();
        var columns = ColumnsOf(path, header, body);
        string[] present = [.. wanted.Where(columns.Contains)];
        if (present.Length > 1)
        {
            source.Options.Warn?.Invoke(
                $"stimuli are named by the column '{present[0]}' of {Path.GetFileName(path)}, not {Names.List(present[1..])}.");
        }

        string[] Column(string name) => columns.Count(column => column == name) == 1
            ? [.. body.Select(row => OrEmpty(Names.FromCell(row[columns.IndexOf(name)])))]
            : throw new InputException($"{path} has several columns named '{name}'. Rename all but one.");

        var stimuli = Column(present[0]);
        return new Labels(path, present[0] == FileColumn ? [.. stimuli.Select(ByteInput.Stem)] : stimuli)
        {
            Categories = columns.Contains("category") ? Column("category") : null,
        };
    }

    private static List<string> ColumnsOf(string path, TextRow header, List<TextRow> body)
    {
        List<string> columns = [.. header.Cells.Take(header.Width).Select(Heading)];

        // R writes no heading above its row names.
        if (body.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1) && body.Exists(row => row.Width > columns.Count))
        {
            columns.Insert(0, "");
        }

        return body.Find(row => row.Width > columns.Count) is { } wide
            ? throw new InputException($"{path}, line {wide.Line}: {wide.Width} cells, but the header has {columns.Count}.")
            : columns;
    }

    private static string Heading(string cell) => Names.Key(cell).Replace(' ', '_');

    private static string OrEmpty(string name) => Names.Key(name) == NotAvailable ? "" : name;
}

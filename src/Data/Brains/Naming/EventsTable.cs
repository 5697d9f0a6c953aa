using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Formats;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>Stimulus names as text: a BIDS-style events table, or a plain list.</summary>
internal static class EventsTable
{
    private const string NotAvailable = "n/a";
    private const int MostTitleRows = 10;

    private static readonly string[] FileColumns = ["stim_file", "image_filename"];

    /// <summary>In order of preference.</summary>
    private static readonly string[] StimulusColumns =
    [
        "stimulus", "stimuli", "word", "noun", "name", "trial_type", .. FileColumns,
        "concept", "condition", "label", "labels", "targets", "73kid", "nsdid",
    ];

    public static Labels Read(string path, ResponseSource source, Func<int, bool> fits)
    {
        var rows = Limited(path, TableReader.ReadText(path, source.Options));
        string[] wanted = source.NamesColumn is { } chosen ? [Heading(chosen)] : StimulusColumns;
        if (rows.TrueForAll(row => row.Width == 1))
        {
            // "word" may be a stimulus itself, so the count decides whether the first line is a header.
            var names = WordList.Read(path, source.Options);
            var hasHeader = !fits(names.Count) && wanted.Contains(Heading(names[0]));
            var hasSpacedHeader = !fits(names.Count) && !hasHeader && names[0].Split(' ').Select(Heading).Any(wanted.Contains);
            if (!hasSpacedHeader)
            {
                return Choose(path, source, [""], _ => [.. names.Skip(hasHeader ? 1 : 0).Select(OrEmpty)]).Labels;
            }

            rows = Limited(path, DelimitedText.Rows(path, ' ', source.Options));
        }

        var header =
            rows.Take(MostTitleRows).FirstOrDefault(row => row.Width > 1 && row.Cells.Select(Heading).Any(wanted.Contains))
            ?? throw new InputException(
                $"{path} has no column named {Names.List(wanted)}. Its first row has " +
                $"{Names.List(rows.First(row => row.Width > 1).Cells)}; name the stimuli's column with --stimulus-column NAME.");
        var body = rows.Skip(rows.IndexOf(header) + 1).Where(row => !(row.Width == 1 && row[0].StartsWith('#'))).ToList();
        return FromTable(path, source, wanted, ColumnsOf(path, header, body), body);
    }

    private static List<TextRow> Limited(string path, IEnumerable<TextRow> source)
    {
        List<TextRow> rows = [.. source.Take(ArrayLimits.Items + 1)];
        ArrayLimits.CheckItems(path, rows.Count);
        return rows;
    }

    private static Labels FromTable(string path, ResponseSource source, string[] wanted, List<string> columns, List<TextRow> body)
    {
        string[] Cells(int column) => [.. body.Select(row => OrEmpty(Names.FromCell(row[column])))];
        string[] Column(string name) => Cells(columns.IndexOf(name));
        string[]? Optional(params string[] names) => Array.Find(names, columns.Contains) is { } name ? Column(name) : null;

        string[] present = [.. wanted.Where(columns.Contains)];
        var (labels, taken) = Choose(path, source, present, Column);
        if (columns.Count(column => column == taken) > 1)
        {
            throw new InputException($"{path} has several columns named '{taken}'. Rename all but one.");
        }

        if (present.Length > 1)
        {
            source.Options.Warn?.Invoke(
                $"stimuli are named by the column '{taken}' of the events, not {Names.List(present.Except([taken]))}. " +
                "--stimulus-column NAME chooses another.");
        }

        var categories = Optional("category");
        var types = Optional("trial_type");
        var sessions = Optional("session", "ses");
        var runs = Optional("run", "runs", "chunks");
        var onsets = Optional("onset")?.Select(cell => NumberText.Parse(cell)?.Value).ToArray();
        return labels with
        {
            AreTrials = Optional("onset", "trial") is not null || runs is not null,
            Rows =
            [
                .. labels.Rows.Select((label, row) => label with
                {
                    Category = categories?[row],
                    TrialType = types?[row],
                    Session = sessions?[row],
                    Run = runs?[row],
                    Onset = onsets?[row] is { } onset && double.IsFinite(onset) ? onset : null,
                }),
            ],
        };
    }

    private static (Labels Labels, string Column) Choose(
        string path, ResponseSource source, string[] columns, Func<string, string[]> cells)
    {
        var readings = columns.SelectMany(name => NameReading.Of(name, cells(name), FileColumns.Contains(name))).ToList();
        if (source.Exemplars == Loading.Exemplars.Separate)
        {
            readings.RemoveAll(other => other.Part == PathPart.Folder && HasExemplarNames(cells(other.Column)));
        }

        var reading = source.Reading is { } asked && readings.Contains(asked with { Shift = 0 }) ? asked : readings[0];
        var taken = reading.Column;
        var entries = cells(reading.Column);
        Array.ForEach(entries, entry => Limits.Require(entry.Length, Limits.NameLength, path, "characters in a name"));
        var labels = new Labels(path, [.. entries.Select(entry => new Label(reading.Stimulus(entry)) { Written = entry })])
        {
            Reading = reading,
            Description = reading.Describe(Path.GetFileName(path)),
            OtherReadings = readings[1..],
            Advice = source.NamesColumn is null && taken != "" ? Labels.ColumnAdvice
                : readings.Count > 1 ? "the features may name them by folder, by file or by whole path"
                : null,
        };
        return (labels, taken);
    }

    /// <summary>Whether the files are named like dog/dog_12s.jpg, and not like dog/12.jpg.</summary>
    private static bool HasExemplarNames(string[] entries) =>
        entries.All(entry => entry == "" || ByteInput.Stem(entry.Replace('\\', '/')).Any(char.IsLetter));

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

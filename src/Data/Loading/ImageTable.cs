using System.Globalization;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>The table of <c>--images</c>, as inspect wrote it, as a spreadsheet saved it, or written from scratch.</summary>
/// <param name="Origin">The file.</param>
/// <param name="Images">In its order.</param>
/// <param name="HasRuns">Whether it has a column of runs.</param>
internal sealed record ImageTable(string Origin, IReadOnlyList<ListedImage> Images, bool HasRuns)
{
    public static readonly string[] Header = ["participant", "run", "file", "volume", "label", "stimulus", "used", "reason"];

    private const int MostRows = 1_000_000;

    private static readonly string[] Required = ["participant", "file", "stimulus"];

    // Spreadsheets write their truth values in the user's language.
    private static readonly HashSet<string> Yes =
        Names.SetOf(["true", "t", "yes", "y", "1", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "истина"]);

    private static readonly HashSet<string> No =
        Names.SetOf(["false", "f", "no", "n", "0", "falsch", "faux", "falso", "onwaar", "ложь"]);

    public static ImageTable Read(string path, LoadContext context)
    {
        var table = new HeadedTable(context.Use("image table", path), Required, Header, MostRows, context.Options);
        var paths = new Dictionary<string, string>();
        var images = new List<ListedImage>();
        foreach (var row in table.Rows)
        {
            var participant = table.Name(row, "participant");
            var cell = table.Cell(row, "file");
            if (participant == "" || cell == "")
            {
                throw new InputException(participant == ""
                    ? $"{table.PlaceOf(row)} names no participant. Fill in every row, or remove this one."
                    : $"{table.PlaceOf(row)} names no file. Give its path, starting at the table's folder. Built-in data and " +
                        "matrices in memory have no files, so their tables cannot be given back.");
            }

            if (!paths.TryGetValue(cell, out var file))
            {
                paths[cell] = file = Located(path, cell, table.PlaceOf(row));
            }

            var stimulus = table.Name(row, "stimulus") is var name && Names.Key(name) == "n/a" ? "" : name;
            var image = new ImageRow(file, Volume(table, row), table.Cell(row, "label"), stimulus)
            {
                Run = table.Optional(row, "run") is { } run ? Names.Key(run) : null,
                Reason = Reason(table, row, context.Request.DropMissing) ?? (stimulus == "" ? Reasons.NoName : null),
            };
            images.Add(new ListedImage(table.PlaceOf(row), participant, image));
        }

        if (images.Find(image => image.Row is { IsUsed: true, Stimulus: "NA" or "NaN" or "nan" or "<NA>" }) is { } unnamed)
        {
            context.Warnings.Add(
                $"{Path.GetFileName(path)}: {Names.Quote(unnamed.Row.Stimulus)} is used as a stimulus's name. If it marks a " +
                "missing name, write n/a or leave the cell empty.");
        }

        var undecided = table.Rows.Where(row => table.Optional(row, "used") is null).ToList();
        if (undecided.Count > 0 && undecided.Count < table.Rows.Count)
        {
            context.Warnings.Add(
                $"{Path.GetFileName(path)}: 'used' is empty in {undecided.Count} rows, the first in line " +
                $"{undecided[0].Line}. They are used; write false to leave an image out.");
        }

        return new ImageTable(path, images, table.Has("run"));
    }

    /// <summary>One spelling for each file, which starts where the table's own path does.</summary>
    private static string Located(string table, string cell, string place)
    {
        if (cell.Contains('\0'))
        {
            throw new InputException($"{place}: {Names.Quote(cell)} is no path. Correct it.");
        }

        // A table that was written on Windows should also work on the cluster.
        var folder = Path.GetDirectoryName(table) ?? "";
        var asWritten = Path.Combine(folder, cell);
        var path = File.Exists(asWritten) ? asWritten : Path.Combine(folder, cell.Replace('\\', '/'));
        path = NiftiImage.HeaderPath(Path.GetFullPath(path));
        return Path.IsPathRooted(table) ? path : Path.GetRelativePath(".", path);
    }

    private static int? Volume(HeadedTable table, TextRow row)
    {
        if (table.Optional(row, "volume") is not { } cell)
        {
            return null;
        }

        // pandas writes 3.0 in a column with gaps, and a spreadsheet may write 3,0 or 3.00.
        var digits = cell.Split('.', ',') is [var whole, "0" or "00"] ? whole : cell;
        return int.TryParse(digits, CultureInfo.InvariantCulture, out var volume) && volume >= 1
            ? volume
            : throw new InputException(
                $"{table.PlaceOf(row)}: the volume is {Names.Quote(cell)}. Write a whole number; volumes count from 1.");
    }

    /// <summary>Null for an image that is to be used.</summary>
    private static string? Reason(HeadedTable table, TextRow row, bool dropsMissing)
    {
        if (table.Optional(row, "used") is not { } used || Yes.Contains(used))
        {
            return null;
        }

        if (!No.Contains(used))
        {
            throw new InputException($"{table.PlaceOf(row)}: 'used' is {Names.Quote(used)}. Write true or false.");
        }

        // --drop-missing leaves these out once more. Until then they count in their run's mean, as they did the first time.
        var reason = table.Optional(row, "reason") ?? Reasons.Unwanted;
        return dropsMissing && reason == Reasons.Lacked ? null : reason;
    }
}

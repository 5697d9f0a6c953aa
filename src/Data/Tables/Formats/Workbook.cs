using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>Finds the table in an xlsx workbook.</summary>
internal static class Workbook
{
    private const int SampledRows = 50;

    public static IEnumerable<TextRow> Rows(string path, ReadOptions options) =>
        ParserGuard.Each(path, "an xlsx workbook", Read(path, options));

    private static IEnumerable<TextRow> Read(string path, ReadOptions options)
    {
        using var package = new WorkbookPackage(path);
        var reader = new SheetReader(package);
        foreach (var row in reader.Rows(Choose(package, reader, options.Sheet).Part))
        {
            yield return row;
        }
    }

    private static Sheet Choose(WorkbookPackage package, SheetReader reader, string? asked)
    {
        var sheets = package.Sheets();
        static string Listed(List<Sheet> some) => Names.List(some.Select(sheet => sheet.Name));
        if (asked is not null)
        {
            return sheets.Find(sheet => Names.Comparer.Equals(sheet.Name, asked))
                ?? throw new InputException($"{package.Path} has no sheet {Names.Quote(asked)}. It has {Listed(sheets)}.");
        }

        // Cover sheets and notes hold no rows of numbers.
        static bool IsData(TextRow row) => row.Width > 1 && row.Cells.Any(NumberText.IsNumber);
        var shown = sheets.FindAll(sheet => !sheet.IsHidden);
        var tables = shown.Count == 1
            ? shown
            : shown.FindAll(sheet => reader.Rows(sheet.Part).Take(SampledRows).Count(IsData) > 1);
        return tables.Count <= 1
            ? tables.Concat(shown).First()
            : throw new InputException(
                $"{package.Path} has tables on several sheets: {Listed(tables)}. Choose one with --sheet.");
    }
}

using System.IO.Compression;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>An xlsx workbook's sheet. Formulas count by their stored results.</summary>
internal static class Workbook
{
    private const string Format = "an xlsx workbook";

    public static IEnumerable<TextRow> Rows(string path, ReadOptions options) =>
        Foreign.Guard(path, Format, Sheet(path, Foreign.Guard(path, Format, () => ChooseSheet(path, options))));

    private static string ChooseSheet(string path, ReadOptions options)
    {
        using var file = ByteInput.OpenStored(path);
        using (var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true))
        {
            Limits.Require(archive.Entries.Sum(entry => entry.Length), Limits.ExpansionOf(file.Length), path, "bytes when decompressed");
            if (archive.GetEntry("xl/workbook.xml") is null)
            {
                throw new InputException($"{path} is a zip archive but no xlsx workbook. Unpack it, or save the table as xlsx or CSV.");
            }
        }

        var sheets = MiniExcel.GetSheetNames(file);
        if (options.Sheet is { } asked)
        {
            return sheets.Find(sheet => Names.Comparer.Equals(sheet, asked))
                ?? throw new InputException($"{path} has no sheet {Names.Quote(asked)}. It has {Names.List(sheets)}.");
        }

        var tables = sheets.Count == 1 ? sheets : sheets.FindAll(sheet => Sheet(path, sheet).Take(50).Count(IsData) >= 2);
        return tables.Count <= 1 ? tables.FirstOrDefault(sheets[0]) : throw new InputException(
            $"{path} has tables on several sheets: {Names.List(tables)}. Choose one with --sheet.");
    }

    private static bool IsData(TextRow row) => row.Width > 1 && row.Cells.Any(NumberText.IsNumber);

    private static IEnumerable<TextRow> Sheet(string path, string sheet)
    {
        using var file = ByteInput.OpenStored(path);
        var configuration = new OpenXmlConfiguration { EnableSharedStringCache = false, EnableConvertByteArray = false };
        var line = 0L;
        foreach (IDictionary<string, object?> cells in file.Query(false, sheet, ExcelType.XLSX, configuration: configuration))
        {
            Limits.Require(++line * cells.Count, Limits.Cells, path, "cells");
            if (new TextRow(line, [.. cells.Values.Select(Foreign.Text)]) is { Width: > 0 } row)
            {
                yield return row;
            }
        }
    }
}

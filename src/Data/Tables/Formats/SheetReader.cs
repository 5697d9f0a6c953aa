using System.Globalization;
using System.Text;
using System.Xml;
using static NeuroBasis.Data.Tables.Formats.WorkbookPackage;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>
/// Streams a worksheet's cells as text. MiniExcel is not used, since its time grows with the square of a row's
/// length: a table of 5,000 words took it over ten seconds.
/// </summary>
internal sealed class SheetReader(WorkbookPackage package)
{
    private const int MostColumns = 16_384;

    private readonly List<string> _sharedStrings = SharedStrings(package);
    private readonly HashSet<string> _dateStyles = DateStyles.Of(package);

    /// <summary>The filled rows, each at least as long as those before it. A formula counts by its stored result.</summary>
    public IEnumerable<TextRow> Rows(string part)
    {
        var (cells, text) = (new List<string>(), new CellText(package.Path));
        var (line, column, total, characters) = (0L, 0, 0L, 0L);
        (string? Type, string? Style) cell = default;
        foreach (var node in package.Nodes(part))
        {
            text.See(node);
            if (Starts(node, "row"))
            {
                (line, column, characters) = (long.TryParse(node.GetAttribute("r"), out var number) ? number : line + 1, 0, 0);
            }
            else if (Starts(node, "c"))
            {
                column = node.GetAttribute("r") is { } reference ? ColumnNumber(reference) : column + 1;
                cell = (node.GetAttribute("t"), node.GetAttribute("s"));
            }

            if (Ends(node, "c") && text.Take() is [_, ..] stored)
            {
                Limits.Require(column, MostColumns, package.Path, "columns in a sheet");
                Limits.Require(characters += stored.Length, Limits.LineLength, package.Path, "characters in a row");
                cells.AddRange(Enumerable.Repeat("", Math.Max(0, column - cells.Count)));
                cells[column - 1] = Shown(stored, cell.Type, cell.Style);
            }
            else if (Ends(node, "row") && column > 0)
            {
                Limits.Require(total += cells.Count, Limits.Cells, package.Path, "cells");
                var row = new TextRow(line, [.. cells]);
                cells = [.. Enumerable.Repeat("", cells.Count)];
                if (row.Width > 0)
                {
                    yield return row;
                }
            }
        }
    }

    private static int ColumnNumber(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Take(4).Aggregate(0, (number, letter) => (number * 26) + letter - 'A' + 1);

    private static List<string> SharedStrings(WorkbookPackage package)
    {
        var (strings, text) = (new List<string>(), new CellText(package.Path));
        var (characters, limit) = (0L, Limits.TextOf(package.StoredBytes));
        foreach (var node in package.NodesOfType("sharedStrings"))
        {
            text.See(node);
            if (Ends(node, "si"))
            {
                strings.Add(text.Take());
                Limits.Require(characters += strings[^1].Length + 1, limit, package.Path, "characters of text for its size");
            }
        }

        return strings;
    }

    private string Shown(string stored, string? type, string? style) => type switch
    {
        "s" => _sharedStrings[int.Parse(stored, CultureInfo.InvariantCulture)],
        "d" => $"a date ({stored})",
        "b" => stored == "0" ? "false" : "true",
        null or "n" when _dateStyles.Contains(style ?? "0") => $"a date (day {stored})",

        // The exponent keeps a stored 1.234 from being read as thousands when cells of text use decimal commas.
        null or "n" when NumberText.CouldBeThousands(stored, '.') => stored + "E0",
        _ => stored,
    };

    /// <summary>Gathers a cell's value or runs of text, without formulas and phonetic guides.</summary>
    private sealed class CellText(string path)
    {
        private readonly StringBuilder _text = new();
        private bool _isInValue;
        private bool _isInGuide;

        public void See(XmlReader node)
        {
            if (node.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                _isInGuide = (_isInGuide || Starts(node, "rPh")) && !Ends(node, "rPh");
                _isInValue = !_isInGuide && !node.IsEmptyElement && (Starts(node, "v") || Starts(node, "t"));
            }
            else if (_isInValue)
            {
                Limits.Require(_text.Append(node.Value).Length, Limits.CellLength, path, "characters in a cell");
            }
        }

        public string Take()
        {
            var text = _text.ToString();
            _text.Clear();
            return (text.Contains("_x00", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text).Trim();
        }
    }
}

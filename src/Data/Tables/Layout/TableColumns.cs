using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Sorts the columns beside a table's names into values, text, and numbers that only label the rows.</summary>
internal sealed class TableColumns
{
    // So many consecutive numbers are hardly a word's counts.
    private const int FewestConsecutive = 5;

    /// <summary>Stands for the name column of a table that has none.</summary>
    public const int NoNames = -1;

    private readonly TableLayout _layout;

    public TableColumns(TableLayout layout, int name)
    {
        (_layout, Name) = (layout, name);
        foreach (var column in layout.Columns.Where(column => column != name))
        {
            var (heading, cells) = (layout.Header[column], layout.Column(column));
            if (cells.IsText || (IsMeantAsText(heading) && layout.HoldsNames(column)))
            {
                Text.Add(column);
            }
            else if (heading.Length > 0)
            {
                (IsLabel(column) ? Labels : Values).Add(column);
            }
            else if (column > 0 && !cells.IsEmpty)
            {
                throw new InputException(
                    $"{layout.Path}, line {layout.HeaderRow.Line}: column {column + 1} has values but no name. " +
                    "Give it one, or remove it.");
            }
        }
    }

    public int Name { get; }

    public List<int> Values { get; } = [];

    public List<int> Text { get; } = [];

    /// <summary>Row numbers and identifiers that have a heading.</summary>
    public List<int> Labels { get; } = [];

    public void RequireValues()
    {
        if (Values.Count == 0)
        {
            throw new InputException(
                $"{_layout.Path} has no column of numbers. A table has a header, names in its first column and numbers in the " +
                "others, separated by commas, semicolons or tabs.");
        }
    }

    private bool IsMeantAsText(string heading) => _layout.Source.TextColumns.Contains(heading) || Headings.MayLabelRows(heading)
        || Headings.SideOfStimuli(heading) is not null;

    // "id", "index" and "item" are words too, so their cells and their place must bear the heading out.
    private bool IsLabel(int column)
    {
        var (heading, cells) = (_layout.Header[column], _layout.Column(column));
        if (Headings.IsUnnamedIndex(heading) || _layout.Source.IndexColumns.Contains(heading))
        {
            return true;
        }

        if (!Headings.MayLabelRows(heading) || !cells.IsDistinctWholeNumbers)
        {
            return false;
        }

        var isConsecutive = cells.IsConsecutive && _layout.SampledRowCount >= FewestConsecutive;
        var precedesNames = (column < Name || Name == NoNames) && Values.Count == 0
            && (Name < _layout.Header.Count - 1 || isConsecutive);
        var isPlainWord = Names.Key(heading) is "id" or "index";
        var followsRowNumbers = column == 1 && _layout.Header[0].Length == 0 && _layout.Column(0).IsRowNumbers;
        return precedesNames
            || (isPlainWord ? isConsecutive || followsRowNumbers || _layout.HasFractions : Headings.IsIdentifier(heading));
    }
}

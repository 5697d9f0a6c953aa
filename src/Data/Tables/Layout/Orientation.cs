namespace NeuroBasis.Data.Tables.Layout;

/// <summary>How many stimuli one side of a table names, among how many names.</summary>
internal readonly record struct SideNames(int Found, long Total)
{
    public double Share => Found == 0 ? 0 : (double)Found / Total;

    public bool AreAllStimuli => Found == Total;

    public bool AreMostlyStimuli => 3L * Found >= 2 * Total && Found > 0;

    public static SideNames Of(IReadOnlyCollection<string> names, IReadOnlySet<string> stimuli) =>
        new(Names.SetOf(names.Where(stimuli.Contains)).Count, names.Count);
}

/// <summary>
/// Finds whether the stimuli are a table's rows or its columns. Stimuli are often context words too, and one may lack its
/// row, so the side that names more of them need not be theirs. Their side is the one that is made of them.
/// </summary>
internal static class Orientation
{
    private const double ClearLead = 0.25;
    private const int ClearRatio = 10;

    /// <summary>Null where both readings remain.</summary>
    /// <param name="rows">The stimuli among the row names.</param>
    /// <param name="columns">The stimuli in the header.</param>
    /// <param name="stimuli">How many there are in all.</param>
    /// <param name="declared">What the table's headings say.</param>
    public static TableSide? Choose(SideNames rows, SideNames columns, int stimuli, TableSide? declared)
    {
        if (columns.Found == 0)
        {
            return TableSide.Rows;
        }

        // A spreadsheet that transposes a table keeps its corner, so the names can overrule a heading, or cast doubt on it.
        if (declared is { } side)
        {
            var (own, other, opposite) =
                side == TableSide.Rows ? (rows, columns, TableSide.Columns) : (columns, rows, TableSide.Rows);
            return !IsMoreMadeOfStimuli(other, own) ? side : AreFew(own, other) ? opposite : null;
        }

        var columnsFitToo = columns.AreMostlyStimuli && columns.Found + 2 >= stimuli;
        var isUsual = rows.AreAllStimuli && rows.Found == stimuli && !columnsFitToo;
        return isUsual || Leads(rows, columns, rows.Found >= columns.Found) ? TableSide.Rows
            : Leads(columns, rows, columns.Found > rows.Found) ? TableSide.Columns
            : null;
    }

    /// <summary>The side that is not the one with a model's features. Null if they do not tell.</summary>
    public static TableSide? ByFeatures(
        IEnumerable<string> rows, IEnumerable<string> columns, IReadOnlySet<string>? features, TableSide? declared)
    {
        if (features is null)
        {
            return null;
        }

        var (inRows, inColumns) = (rows.Count(features.Contains), columns.Count(features.Contains));

        // A table may have only the few columns that a model uses, and rows named like some of its other features.
        var areFewInRows = inRows == 0 || (inColumns > 0 && (declared == TableSide.Rows || 2 * inRows <= features.Count));
        return inColumns > inRows || areFewInRows ? TableSide.Rows : inRows > inColumns ? TableSide.Columns : declared;
    }

    /// <summary>Whether two readings give every stimulus the same features, as those of a symmetric table do.</summary>
    public static bool Agree(NamedTable one, NamedTable other)
    {
        static int[] Sorted(IReadOnlyList<string> names) =>
            [.. Enumerable.Range(0, names.Count).OrderBy(place => Names.Key(names[place]), StringComparer.Ordinal)];
        static NamedTable InOrder(NamedTable table) =>
            table.WithRows(Sorted(table.Rows)).Transposed().WithRows(Sorted(table.Columns));
        if (one.Cells.Length != other.Cells.Length)
        {
            return false;
        }

        (one, other) = (InOrder(one), InOrder(other));
        return one.Rows.SequenceEqual(other.Rows, Names.Comparer) && one.Columns.SequenceEqual(other.Columns, Names.Comparer)
            && one.Cells.SequenceEqual(other.Cells);
    }

    private static bool Leads(SideNames side, SideNames other, bool namesMore) =>
        AreFew(other, side) || (IsMoreMadeOfStimuli(side, other) && !other.AreMostlyStimuli)
        || (namesMore && side.Share >= ClearRatio * other.Share);

    private static bool IsMoreMadeOfStimuli(SideNames side, SideNames other) =>
        side.AreMostlyStimuli && side.Share - other.Share >= ClearLead && 2 * side.Found > other.Found;

    // A handful of stimuli with nothing beside them may still be the rest of a study.
    private static bool AreFew(SideNames side, SideNames other) =>
        2 * side.Found <= other.Found && !(side.AreMostlyStimuli && side.Found > 2);
}

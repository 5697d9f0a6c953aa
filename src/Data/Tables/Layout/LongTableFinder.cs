namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Tells a long table from a wide one, and finds its three columns.</summary>
internal static class LongTableFinder
{
    private static readonly HashSet<string> WordHeadings = Names.SetOf(["word", "context", "feature", "term", "verb"]);
    private static readonly HashSet<string> ValueHeadings = Names.SetOf(["count", "value", "frequency", "freq", "n"]);

    /// <summary>Null for a wide table. Among more than three columns, the three need their usual headings.</summary>
    public static LongTable? Find(TableLayout layout, NameColumnChoice choice)
    {
        int Headed(IEnumerable<int> among, Func<string, bool> applies) => layout.Headed(among, applies).FirstOrDefault(-1);
        var (name, isAsked) = (choice.Likeliest.Column, choice.Likeliest.Claim == NameClaim.Asked);
        var (labels, values) = LabelsAndValues(layout, choice);
        var stimulus = isAsked ? name : Headed(labels, heading => Headings.SideOfStimuli(heading) == TableSide.Rows);
        var word = Headed(labels.Where(column => column != stimulus), WordHeadings.Contains);
        var value = values is [var only] ? only : Headed(values, ValueHeadings.Contains);
        var (isHeaded, hasThree) = (stimulus >= 0 && word >= 0 && value >= 0, labels.Count == 2 && values.Count == 1);
        if (!isHeaded && !hasThree)
        {
            return null;
        }

        stimulus = stimulus >= 0 ? stimulus : labels.Min();
        var table = new LongTable(layout, stimulus, isHeaded ? word : labels.First(column => column != stimulus), value, isAsked);
        return NamesRepeat(table, inBoth: !(isHeaded && hasThree && layout.HoldsNames(word))) ? table : null;
    }

    // Stimuli or words may be numbered, so of just three columns, the heading of the values decides.
    private static (List<int> Labels, List<int> Values) LabelsAndValues(TableLayout layout, NameColumnChoice choice)
    {
        var (name, claim) = choice.Likeliest;
        var all = new TableColumns(layout, TableColumns.NoNames);
        var index = layout.Headed(all.Labels, heading => !Headings.IsUnnamedIndex(heading))
            .Where(column => layout.Source.IndexColumns.Contains(layout.Header[column]));
        List<int> three = [.. all.Text, .. all.Values, .. index];
        var hasNames = three.Contains(name) || (claim == NameClaim.RowNumbers
            && three.Exists(column => layout.HoldsNames(column) || Headings.IsName(layout.Header[column])));
        if (three.Count == 3 && hasNames && layout.Headed(all.Values, ValueHeadings.Contains) is [var value]
            && three.TrueForAll(column => column == value || !layout.Column(column).HasFractions))
        {
            return (three.FindAll(column => column != value), [value]);
        }

        var columns = new TableColumns(layout, name);
        var values = columns.Values.FindAll(column => !layout.Column(column).IsNoNumbers);
        return ([name, .. columns.Text, .. columns.Values.Except(values)], values);
    }

    // A wide table with a column of notes and one of values has three columns too, but each name once.
    private static bool NamesRepeat(LongTable table, bool inBoth)
    {
        var (stimuli, words, rows) = (Names.SetOf([]), Names.SetOf([]), 0L);
        foreach (var row in table.Rows)
        {
            stimuli.Add(table.Layout.Name(row[table.StimulusColumn], row));
            words.Add(row[table.WordColumn]);
            if (++rows > (inBoth ? Math.Max(stimuli.Count, words.Count) : Math.Min(stimuli.Count, words.Count)))
            {
                return true;
            }
        }

        return false;
    }
}

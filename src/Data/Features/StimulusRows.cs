using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Features;

/// <summary>Finds each stimulus's row in a feature table. A row with no values at all counts as absent.</summary>
internal sealed class StimulusRows
{
    private readonly Dictionary<string, int> _rows = [];
    private readonly NamedTable _table;

    public StimulusRows(string name, NamedTable table, IEnumerable<string> stimuli)
    {
        _table = table;
        var byName = Enumerable.Range(0, table.Rows.Count)
            .Where(row => table.Row(row).ContainsAnyExcept(double.NaN))
            .ToLookup(row => Names.Key(table.Rows[row]));
        foreach (var stimulus in stimuli.Where(byName.Contains))
        {
            // Cased embeddings hold "Bell" beside "bell", and the noun is the one in lower case.
            var rows = byName[stimulus].Where(row => table.Rows[row] == stimulus).ToList() is [_, ..] exact
                ? exact
                : [.. byName[stimulus]];
            if (rows.Any(row => !table.Row(row).SequenceEqual(table.Row(rows[0]))))
            {
                throw new InputException(
                    $"{name} has {rows.Count} different rows for {Names.Quote(stimulus)}. Keep one of them. " +
                    "If it is a long table, head its columns stimulus, word and count.");
            }

            _rows[stimulus] = rows[0];
        }
    }

    public bool Has(string stimulus) => _rows.ContainsKey(stimulus);

    public NamedTable For(IReadOnlyList<string> stimuli) => _table.WithRows([.. stimuli.Select(stimulus => _rows[stimulus])]);
}

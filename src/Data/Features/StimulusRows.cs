using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Features;

/// <summary>Finds each stimulus's row in a feature table. A row with no values at all counts as absent.</summary>
internal sealed class StimulusRows
{
    private readonly Dictionary<string, int> _rows = [];
    private readonly NamedTable _table;

    /// <param name="name">The table, for messages.</param>
    /// <param name="table">Its rows.</param>
    /// <param name="stimuli">Their names as <see cref="Names.Key"/> gives them.</param>
    /// <param name="spellings">How the user spelt each of them.</param>
    public StimulusRows(string name, NamedTable table, IEnumerable<string> stimuli, ILookup<string, string>? spellings = null)
    {
        _table = table;
        bool Differ(List<int> rows) => rows.Exists(row => !table.Row(row).SequenceEqual(table.Row(rows[0])));

        // Among stimuli in lower case, a capital is meant. Where most have one, it says nothing.
        var caseCounts = spellings is not null && 2 * spellings.Count(spelt => spelt.Contains(spelt.Key)) > spellings.Count;
        var byName = Enumerable.Range(0, table.Rows.Count)
            .Where(row => table.Row(row).ContainsAnyExcept(double.NaN))
            .ToLookup(row => Names.Key(table.Rows[row]));
        foreach (var stimulus in stimuli.Where(byName.Contains))
        {
            var spelt = byName[stimulus].Where(row => spellings?[stimulus].Contains(table.Rows[row]) == true).ToList();
            if (spelt.Select(row => table.Rows[row]).Distinct().ToList() is [_, _, ..] homographs && Differ(spelt))
            {
                throw new InputException(
                    $"{name} has different features for {Names.List(homographs)}, but names that differ only in letter case " +
                    $"are one stimulus. Rename one of them in every file, for instance to '{stimulus} 2'.");
            }

            // Cased embeddings hold "Bell" beside "bell", and the noun is the one in lower case.
            var lower = byName[stimulus].Where(row => table.Rows[row] == stimulus).ToList();
            var rows = caseCounts && spelt.Count > 0 ? spelt : lower.Count > 0 ? lower : [.. byName[stimulus]];
            if (Differ(rows))
            {
                throw new InputException(
                    $"{name} has {rows.Count} different rows for {Names.Quote(stimulus)}. Keep one of them. " +
                    "If it is a long table, head its columns stimulus, word and count.");
            }

            _rows[stimulus] = rows[0];
        }
    }

    public TableReading Reading => _table.Reading;

    public bool Has(string stimulus) => _rows.ContainsKey(stimulus);

    public NamedTable For(IReadOnlyList<string> stimuli) => _table.WithRows([.. stimuli.Select(stimulus => _rows[stimulus])]);
}

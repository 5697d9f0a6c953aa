using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>What the user says of one stimulus. Null stands for an empty cell.</summary>
/// <param name="Text">What the word model reads in place of the name.</param>
/// <param name="Category">For accuracy by category, and for folds by category.</param>
/// <param name="Group">Stimuli of one group stay on one side of every split.</param>
internal sealed record StimulusEntry(string? Text, string? Category, string? Group);

/// <summary>The table of <c>--stimulus-table</c>.</summary>
/// <param name="Name">The file's name, for messages.</param>
/// <param name="Entries">By stimulus, in any letter case.</param>
internal sealed record StimulusTable(string Name, IReadOnlyDictionary<string, StimulusEntry> Entries)
{
    /// <summary>The last column is written for the user to read, and means nothing when the table is given back.</summary>
    public static readonly string[] Header = ["stimulus", "text", "category", "group", "presentations"];

    private const int MostRows = 1_000_000;

    public IReadOnlySet<string> Stimuli { get; } = Names.SetOf(Entries.Keys);

    /// <summary>Null if no stimulus has a category.</summary>
    public CategoryList? Categories => Entries.Values.Any(entry => entry.Category is not null)
        ? new CategoryList(Name, Entries.Select(entry => (entry.Key, entry.Value.Category ?? "")))
        : null;

    public static StimulusTable Read(string path, LoadContext context)
    {
        var table = new HeadedTable(context.Use("stimulus table", path), Header[..1], Header[1..], MostRows, context.Options);
        var entries = new Dictionary<string, StimulusEntry>(Names.Comparer);
        foreach (var row in table.Rows)
        {
            var stimulus = table.Name(row, "stimulus");
            var entry = new StimulusEntry(
                table.Optional(row, "text"), table.Optional(row, "category"), table.Optional(row, "group"));
            if (stimulus == "" && entry != new StimulusEntry(null, null, null))
            {
                throw new InputException($"{table.PlaceOf(row)}: the stimulus has no name. Give it one, or remove the row.");
            }

            if (stimulus != "" && !entries.TryAdd(stimulus, entry) && entries[stimulus] != entry)
            {
                throw new InputException(
                    $"{table.PlaceOf(row)}: {Names.Quote(stimulus)} has an earlier row that says otherwise. Keep one of them.");
            }
        }

        return new StimulusTable(Path.GetFileName(path), entries);
    }

    /// <summary>Refuses a table of other stimuli, and warns of those that it lacks.</summary>
    public void Check(IReadOnlyList<string> stimuli, List<string> warnings)
    {
        var unlisted = stimuli.Where(stimulus => !Entries.ContainsKey(stimulus)).ToList();
        if (unlisted.Count == stimuli.Count)
        {
            throw StimulusMismatch.Error(
                $"{Name} has none of the study's stimuli ({Names.List(stimuli, atMost: 3)}), but " +
                $"{Names.List(Entries.Keys, atMost: 3)}. 'neurobasis inspect' writes a stimuli.csv to start from.");
        }

        if (unlisted.Count > 0)
        {
            var others = Entries.Keys.Except(stimuli, Names.Comparer).ToList();
            warnings.Add(
                $"{Name} has no row for {Names.List(unlisted, stimulus => Names.WithNear(stimulus, others))}, so these " +
                "stimuli go by their names alone.");
        }
    }
}

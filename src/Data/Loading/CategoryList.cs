using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>Which category each stimulus belongs to.</summary>
internal sealed class CategoryList
{
    private const string Other = "other";

    private readonly Dictionary<string, string> _categories = new(Names.Comparer);
    private readonly string _origin;

    public CategoryList(string origin, IEnumerable<(string Stimulus, string Category)> pairs)
    {
        _origin = origin;
        foreach (var (stimulus, name) in pairs.Where(pair => pair.Category.Length > 0))
        {
            var category = Names.Key(name);
            if (!_categories.TryAdd(stimulus, category) && _categories[stimulus] != category)
            {
                throw new InputException(
                    $"{origin} puts {Names.Quote(stimulus)} in two categories, '{_categories[stimulus]}' and '{category}'. " +
                    "Keep one.");
            }
        }
    }

    public static CategoryList Read(string path, LoadContext context) =>
        Read(context.Use("categories", path), TableReader.ReadText(path, context.Options));

    /// <summary>Reads a table with a column headed "category" beside the stimuli's.</summary>
    public static CategoryList Read(string path, IEnumerable<TextRow> source)
    {
        static int Column(TextRow row, params string[] headings) =>
            Array.FindIndex(row.Cells, cell => headings.Contains(Names.Key(cell)));
        var rows = source.SkipWhile(row => row.Width < 2 || Column(row, "category") < 0).ToList();
        if (rows.Count < 2)
        {
            throw new InputException($"{path} needs the header 'stimulus,category', and then a row for each stimulus.");
        }

        var category = Column(rows[0], "category");
        var stimulus = Column(rows[0], "stimulus", "word", "noun", "name") is >= 0 and var named ? named : category == 0 ? 1 : 0;
        var hasRowNames = rows.Skip(1).All(row => row.Width > rows[0].Width);
        string Cell(TextRow row, int column) => Names.FromCell(row[hasRowNames ? column + 1 : column]);
        return new CategoryList(Path.GetFileName(path), rows.Skip(1).Select(row => (Cell(row, stimulus), Cell(row, category))));
    }

    public string? Find(string stimulus) => _categories.GetValueOrDefault(stimulus);

    public IReadOnlyList<string> Of(IReadOnlyList<string> stimuli, List<string> warnings)
    {
        if (stimuli.Where(stimulus => !_categories.ContainsKey(stimulus)).ToList() is [_, ..] unlisted)
        {
            var described = Names.List(unlisted, stimulus => Names.WithNear(stimulus, _categories.Keys));
            warnings.Add($"{_origin} gives no category for {described}. They are shown as '{Other}'.");
        }

        return [.. stimuli.Select(stimulus => _categories.GetValueOrDefault(stimulus, Other))];
    }
}

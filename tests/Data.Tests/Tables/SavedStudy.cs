using System.Globalization;
using System.Text;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Tests.Tables;

/// <summary>A small random study, whose two tables are saved in a random one of the ways that people save them.</summary>
internal sealed class SavedStudy
{
    private static readonly string[] Nouns =
        ["ant", "bear", "cat", "dog", "eel", "fox", "goat", "hen", "igloo", "jar", "key", "lamp", "mop", "net", "owl", "pen"];

    // Some of these are also headings of names and indices.
    private static readonly string[] Verbs =
        ["eat", "run", "hold", "wear", "open", "ride", "cut", "push", "item", "index", "row"];

    private readonly Random _random;
    private readonly TempFolder _folder;
    private readonly List<string> _choices = [];
    private readonly string[] _rows;
    private readonly bool _isCounted;

    public SavedStudy(int seed, TempFolder folder)
    {
        (_random, _folder) = (new Random(seed), folder);
        var names = Shuffled(Pick("words", "words", "numbers", "files") switch
        {
            "words" => Nouns,
            "numbers" => Nouns.Select((_, index) => $"{index + 1}"),
            _ => Nouns.Select((noun, index) => $"{index + 1:00}_{noun}"),
        });
        Stimuli = names[.._random.Next(7, 13)];
        Missing = Pick(false, true) ? Stimuli[0] : null;
        _rows = Shuffled(Stimuli.Where(name => name != Missing).Concat(names[13..][..Pick(0, 0, 1, 3)]));
        Overlap = Pick(0, 2, Stimuli.Length - 1, Stimuli.Length, Stimuli.Length);
        Words = Shuffled([.. Shuffled(Stimuli)[..Overlap], .. Shuffled(Verbs)[..Pick(Overlap == 0 ? 2 : 0, 3, 8, 11)]]);
        _isCounted = Pick(true, false);
        Features = _rows.SelectMany(row => Words.Select(word => (row, word)))
            .ToDictionary(pair => pair, _ => _isCounted ? _random.Next(40) : Fraction());
        Images = Stimuli.ToDictionary(name => name, _ => new[] { Image(), Image() });
    }

    public string[] Stimuli { get; }

    /// <summary>The stimulus that the feature table lacks, if any.</summary>
    public string? Missing { get; }

    public string[] Words { get; }

    /// <summary>How many of the words are stimuli.</summary>
    public int Overlap { get; }

    public Dictionary<(string Stimulus, string Word), double> Features { get; }

    /// <summary>Each stimulus's image in the first and in the second run.</summary>
    public Dictionary<string, double[][]> Images { get; }

    /// <summary>The options that leave nothing to guess.</summary>
    public ReadOptions Settled { get; private set; } = ReadOptions.Default;

    public override string ToString() => string.Join(' ', _choices);

    public async Task<StudyInputs> SaveAsync() =>
        new() { Features = [new(await SaveFeaturesAsync())], Responses = [await SaveResponsesAsync()] };

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static List<string[]> Transposed(List<string[]> rows) =>
        [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];

    private async Task<string> SaveFeaturesAsync()
    {
        var shape = Pick("rows", "rows", "columns", "columns", "long", "npy");

        // Nothing can tell which way round a bare square matrix is. It is taken as upright, with a warning.
        var isBareSquare = shape == "npy" && _rows.Length == Words.Length;
        var isUpright = shape == "rows" || isBareSquare || (shape != "columns" && Pick(true, false));
        Settled = new ReadOptions { StimuliAs = isUpright ? TableSide.Rows : TableSide.Columns };
        if (shape == "long")
        {
            var headings = Pick<string[]>(["stimulus", "word", "count"], ["word", "context", "n"], ["first", "second", "value"]);
            var lines = Shuffled(Features.Select(cell => new[] { cell.Key.Stimulus, cell.Key.Word, Text(cell.Value) }));
            Settled = new ReadOptions { NameColumn = headings[0] };
            return await SaveAsync(
                "features", [.. lines.Prepend(headings).Select(row => isUpright ? row : [row[1], row[0], row[2]])]);
        }

        var corner = isUpright ? Pick("", "stimulus", "word", "name", "id", "noun") : Pick("", "word", "name", "feature", "id");
        List<string[]> table =
            [[corner, .. Words], .. _rows.Select(row => (string[])[row, .. Words.Select(word => Text(Features[(row, word)]))])];
        table = isUpright ? table : Transposed(table);
        if (shape == "npy")
        {
            _folder.Write("features.names.txt", string.Join('\n', _rows));
            _folder.Write("features.columns.txt", string.Join('\n', Words));
            File.WriteAllBytes(_folder["features.npy"], TableWriters.Npy([.. table.Skip(1).Select(row => row[1..])]));
            return _folder["features.npy"];
        }

        Settled = Settled with { NameColumn = corner.Length > 0 ? corner : null };
        return await SaveAsync("features", table);
    }

    private async Task<string> SaveResponsesAsync()
    {
        var (heading, run, prefix) = (Pick("stimulus", "word", "condition"), Pick("run", "run_id", "Session"), Pick("", "run-"));
        var trials = Shuffled(
            Stimuli.SelectMany(name => Images[name].Select((image, round) => (name, image, Run: $"{prefix}{round + 9}"))));
        string[] voxels = [.. trials[0].image.Select((_, voxel) => $"v{voxel}")];
        return await SaveAsync("responses", Pick("wide", "wide", "long", "columns") switch
        {
            "wide" =>
            [
                [heading, run, "RT", .. voxels],
                .. trials.Select(trial => (string[])[trial.name, trial.Run, Text(Fraction()), .. trial.image.Select(Text)]),
            ],
            "long" =>
            [
                [heading, "voxel", run, "beta"],
                .. voxels.SelectMany((voxel, place) =>
                    trials.Select(trial => new[] { trial.name, voxel, trial.Run, Text(trial.image[place]) })),
            ],
            _ => Transposed(
            [
                ["voxel", .. voxels],
                .. trials.OrderBy(trial => trial.Run.Length).Select(trial => (string[])[trial.name, .. trial.image.Select(Text)]),
            ]),
        });
    }

    private async Task<string> SaveAsync(string name, List<string[]> table)
    {
        var format = Pick("csv", "tsv", "semicolons", "r", "xlsx", "parquet");
        var (corner, path) = (table[0][0], _folder[$"{name}.{format}"]);
        if (format == "parquet" && table[0].Distinct().Count() == table[0].Length)
        {
            // pandas writes its index last.
            table[0][0] = corner.Length > 0 ? corner : "__index_level_0__";
            var isIndex = corner.Length == 0 || Pick(true, false);
            File.WriteAllBytes(path, await TableWriters.Parquet(
                isIndex ? table.ConvertAll(row => (string[])[.. row[1..], row[0]]) : table, isIndex ? table[0][0] : null));
            return path;
        }

        var (index, first) = (corner.Length == 0 ? null : Pick(null, "", "Unnamed: 0", "X", "level_0"), Pick(0, 1));
        table = index is null
            ? table
            : [.. table.Select((row, line) => (string[])[line == 0 ? index : $"{line - 1 + first}", .. row])];
        var lines = table.Select((row, line) => format switch
        {
            "tsv" => string.Join('\t', row),
            "semicolons" => string.Join(';', row).Replace('.', ','),
            "r" => string.Join(',', row.Skip(line == 0 && row[0].Length == 0 ? 1 : 0).Select(cell => $"\"{cell}\"")),
            _ => string.Join(',', row),
        });
        File.WriteAllBytes(path, format == "xlsx" ? TableWriters.Xlsx(table) : Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        return path;
    }

    private double Fraction() => ((2 * _random.Next(-80, 80)) + 1) / 16.0;

    private double[] Image() => [Fraction(), Fraction(), Fraction(), Fraction()];

    private T[] Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => _random.Next())];

    private T Pick<T>(params T[] options)
    {
        var chosen = options[_random.Next(options.Length)];
        _choices.Add(chosen is string[] words ? string.Join('+', words) : $"[{chosen}]");
        return chosen;
    }
}

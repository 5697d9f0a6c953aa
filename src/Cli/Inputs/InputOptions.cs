using System.CommandLine;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Cli.Inputs;

/// <summary>The options that name a run's brain data and features.</summary>
internal sealed class InputOptions
{
    /// <summary>Stands for no vocabulary, so that a comparison can set a narrowed table beside the whole one.</summary>
    public const string WholeTable = "all";

    private readonly Option<string> _dataset = One(
        "--dataset", "NAME|MANIFEST",
        "The brain data: demo (simulated, the default), mitchell-500, mitchell-raw, or a study manifest.");

    private readonly Option<string[]> _responses = Several(
        "--responses", "FILE", "Instead of a data set: one file of images per participant, who is named after it.");

    private readonly Option<string[]> _masks = Several(
        "--mask", "FILE", "For NIfTI responses: one mask for all, or one per file.");

    private readonly Option<string[]> _stimulusNames = Several(
        "--stimulus-names", "FILE", "For responses without row names: a list or BIDS events file for all, or one per file.");

    private readonly Option<string> _stimulusColumn = One(
        "--stimulus-column", "NAME", "The events file's column of stimulus names.");
    private readonly Option<string> _responseVariable = One(
        "--response-variable", "NAME", "The matrix to read in MAT responses.");
    private readonly Option<string[]> _participants = Several(
        "--participants", "P1,P2", "The participants to use. Default: all.");

    private readonly Option<string[]> _features = Several(
        "--features", "NAME|FILE", "The features: open-5000 (the default), another name from 'data list', or a file.");

    private readonly Option<string[]> _vocabularies = Several(
        "--vocabulary", "FILE", $"The candidate words, one per line. '{WholeTable}' stands for every column.");

    private readonly Option<string[]> _kinds = Several(
        "--feature-kind", "counts|values",
        "How to treat a feature file. Default: counts if all cells are non-negative integers.");

    private readonly Option<string> _handcrafted = One(
        "--handcrafted", "NAME|FILE", "The fixed basis of Table 8's Handcraft row.");

    private readonly Option<bool> _dropMissing = new("--drop-missing")
    {
        Description = "Leave out the stimuli that some participant or table lacks, instead of stopping.",
    };

    private readonly ReadingOptions _reading = new();
    private readonly CacheOptions _cache = new();
    private bool _severalTables;

    /// <inheritdoc cref="InputSettings.Of"/>
    public static Dictionary<string, string> Settings(StudyRequest request) => InputSettings.Of(request);

    /// <param name="command">The command that gets the options.</param>
    /// <param name="severalTables">Whether features and vocabularies may be repeated.</param>
    /// <param name="handcrafted">Whether the command makes Table 8.</param>
    public void AddTo(Command command, bool severalTables, bool handcrafted = false)
    {
        _severalTables = severalTables;
        if (severalTables)
        {
            _features.Description += " Name several to compare them.";
            _vocabularies.Description += " Each one is applied to each table.";
            _kinds.Description += " One for all, or one per table.";
        }

        Option[] options =
        [
            _dataset, _participants, _features, _vocabularies, _kinds, .. handcrafted ? [_handcrafted] : Array.Empty<Option>(),
            _responses, _masks, _stimulusNames, _stimulusColumn, _responseVariable, _dropMissing,
        ];
        Array.ForEach(options, command.Add);
        _reading.AddTo(command);
        _cache.AddTo(command);
    }

    /// <summary>The request, still without its seed. It wants the handcrafted table if the command has that option.</summary>
    public StudyRequest Bind(ParseResult arguments) => new()
    {
        Dataset = Canonical(arguments.GetValue(_dataset)),
        Responses = arguments.GetValue(_responses) ?? [],
        Masks = arguments.GetValue(_masks) ?? [],
        StimulusNames = arguments.GetValue(_stimulusNames) ?? [],
        StimulusColumn = arguments.GetValue(_stimulusColumn),
        ResponseVariable = arguments.GetValue(_responseVariable),
        Participants = Listed(arguments, _participants),
        Features = FeatureSources(arguments),
        WantsHandcrafted = _handcrafted.Parents.Any(),
        Handcrafted = Canonical(arguments.GetValue(_handcrafted)),
        DropMissing = arguments.GetValue(_dropMissing),
        ReadOptions = _reading.Bind(arguments),
        DataDirectory = arguments.GetValue(_cache.Folder),
        Offline = arguments.GetValue(_cache.Offline),
    };

    private static Option<string> One(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<string[]> Several(string name, string value, string description) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            AllowMultipleArgumentsPerToken = true,
            Arity = ArgumentArity.OneOrMore,
        };

    private static string? Canonical(string? name) => name is null ? null : BuiltIn.Find(name)?.Name ?? name;

    // Commas part a list, unless they belong to a file's name.
    private static string[] Listed(ParseResult arguments, Option<string[]> option)
    {
        var values = arguments.GetValue(option) ?? [];
        string[] items = [.. values.SelectMany(value =>
            File.Exists(value)
                ? [value]
                : value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];
        return items.FirstOrDefault(item => item.StartsWith("--", StringComparison.Ordinal)) is { } stray
            ? throw new InputException($"{stray} is not an option of this command. See --help.")
            : items.Length < values.Length ? throw new InputException($"{option.Name} has an empty value.")
            : items;
    }

    private static FeatureKind? Kind(string name) => name.ToLowerInvariant() switch
    {
        "counts" => FeatureKind.Counts,
        "values" => FeatureKind.Values,
        _ => throw new InputException($"--feature-kind is counts or values, not '{name}'."),
    };

    private List<FeatureSource> FeatureSources(ParseResult arguments)
    {
        var tables = Listed(arguments, _features).Select(Canonical).DefaultIfEmpty().ToList();
        var vocabularies = Listed(arguments, _vocabularies)
            .Select(file => file == WholeTable ? null : file)
            .DefaultIfEmpty()
            .ToList();
        var kinds = Listed(arguments, _kinds).Select(Kind).DefaultIfEmpty().ToList();
        if (!_severalTables && tables.Count * vocabularies.Count > 1)
        {
            throw new InputException(
                "This command takes one --features and one --vocabulary. 'neurobasis compare' takes several.");
        }

        if (kinds.Count > 1 && kinds.Count != tables.Count)
        {
            throw new InputException(
                $"--feature-kind has {kinds.Count} values for {tables.Count} tables. Give one for all, or one for each.");
        }

        return [.. tables.SelectMany((table, index) =>
            vocabularies.Select(file => new FeatureSource(table, file, kinds[index % kinds.Count])))];
    }
}

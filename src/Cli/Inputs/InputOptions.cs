using System.CommandLine;
using NeuroBasis.Cli.Running;
using NeuroBasis.Data.Loading;
using NeuroBasis.Embeddings;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Cli.Inputs;

/// <summary>The options that name a run's brain data and features.</summary>
internal sealed class InputOptions
{
    private readonly Option<string> _dataset = NewOption.One(
        "--dataset", "NAME|MANIFEST",
        "Instead of --responses: demo (simulated, the default), mitchell-500, mitchell-raw, or a study manifest.");

    private readonly Option<string[]> _participants = NewOption.Several(
        "--participants", "P1,P2", "The participants to use. Default: all.");

    private readonly Option<string[]> _features = NewOption.Several(
        "--features", "NAME|FILE",
        "similarity (for any English words), a name from 'data list', or a file. "
        + "Default: similarity in discover, otherwise open-5000. "
        + "compare ranks several, and discover selects among them all.");

    private readonly Option<string[]> _vocabularies = NewOption.Several(
        "--vocabulary", "FILE",
        $"The candidate words, one per line. '{FeatureSource.WholeTable}' stands for every column. "
        + "Where a command takes several, each one is applied to each table.");

    private readonly Option<string> _vectors = NewOption.One(
        "--vectors", "minilm|FILE", "The word vectors behind --features similarity. Default: minilm, which is built in.");

    private readonly Option<string[]> _kinds = NewOption.Several(
        "--feature-kind", "counts|values",
        "How to treat a feature file: one value for all, or one per table. "
        + "Default: counts if all cells are non-negative integers.");

    private readonly Option<string> _handcrafted = NewOption.One(
        "--handcrafted", "NAME|FILE", "A table chosen by hand, to set the selected words against.");

    private readonly Option<string> _confounds = NewOption.One(
        "--confounds", "NAME|FILE", "Measures to remove from features and images in each fold, such as how the stimuli looked.");

    private readonly Option<bool> _dropMissing = new("--drop-missing")
    {
        Description = "Leave out the stimuli that some participant or table lacks, instead of stopping.",
    };

    private readonly ResponseOptions _responses = new();
    private readonly ReadingOptions _reading = new();
    private readonly CacheOptions _cache = new();
    private bool _severalTables;

    /// <param name="command">The command that gets the options.</param>
    /// <param name="severalTables">Whether features and vocabularies may be repeated.</param>
    /// <param name="handcrafted">Whether the command scores a handcrafted table.</param>
    /// <param name="confounds">Whether the command removes confounds.</param>
    public void AddTo(Command command, bool severalTables, bool handcrafted = false, bool confounds = false)
    {
        _severalTables = severalTables;
        Option[] options =
        [
            _dataset, _participants, _features, _vocabularies, _vectors, _kinds,
            .. handcrafted ? [_handcrafted] : Array.Empty<Option>(),
            .. confounds ? [_confounds] : Array.Empty<Option>(),
            _dropMissing,
        ];
        Array.ForEach(options, command.Add);
        _responses.AddTo(command);
        _reading.AddTo(command);
        _cache.AddTo(command);
    }

    public StudyInputs Bind(ParseResult arguments) => Bind(arguments, new StudyInputs());

    public T Bind<T>(ParseResult arguments, T inputs)
        where T : StudyInputs => _responses.Bind(arguments, inputs) with
        {
            Dataset = StudyInputs.Canonical(arguments.GetValue(_dataset)),
            Participants = arguments.Listed(_participants),
            Features = FeatureSources(arguments),
            Confounds = arguments.GetValue(_confounds) is { } table ? new FeatureSource(StudyInputs.Canonical(table)) : null,
            Vectors = arguments.GetValue(_vectors),
            WordModel = new MiniLm { Threads = arguments.GetValue(RunOptions.Threads) ?? Environment.ProcessorCount },
            Handcrafted = StudyInputs.Canonical(arguments.GetValue(_handcrafted)),
            DropMissing = arguments.GetValue(_dropMissing),
            ReadOptions = _reading.Bind(arguments),
            DataDirectory = arguments.GetValue(_cache.Folder),
            Offline = arguments.GetValue(_cache.Offline),
        };

    private static FeatureKind? Kind(string name) => name.ToLowerInvariant() switch
    {
        "counts" => FeatureKind.Counts,
        "values" => FeatureKind.Values,
        _ => throw new InputException($"--feature-kind is counts or values, not '{name}'."),
    };

    private List<FeatureSource> FeatureSources(ParseResult arguments)
    {
        var tables = arguments.Listed(_features).Select(StudyInputs.Canonical).DefaultIfEmpty().ToList();
        var vocabularies = arguments.Listed(_vocabularies)
            .Select(file => file == FeatureSource.WholeTable ? null : file)
            .DefaultIfEmpty()
            .ToList();
        var kinds = arguments.Listed(_kinds).Select(Kind).DefaultIfEmpty().ToList();
        if (!_severalTables && tables.Count * vocabularies.Count > 1)
        {
            throw new InputException(
                "This command takes one --features and one --vocabulary. compare and discover take several.");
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

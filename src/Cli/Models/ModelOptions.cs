using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Running;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Embeddings;
using NeuroBasis.Pipeline.Models;

namespace NeuroBasis.Cli.Models;

/// <summary>The options that name a stored model, and the new words that it is applied to.</summary>
/// <param name="purpose">What the words are for, as in "to predict".</param>
internal sealed class ModelOptions(string purpose)
{
    private readonly Option<string> _model = new("--model")
    {
        Description = "A discover run, the folder that fit wrote, or a model.json.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<string> _participant = NewOption.One("--participant", "NAME", "Whose model to take from a run.");

    private readonly Option<string[]> _features = new("--features", "--x")
    {
        Description = $"The features of the words {purpose}: a file or a name from 'data list', " +
            "for each table of your own that the model was fitted on.",
        HelpName = "FILE|NAME",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> _words = new("--words")
    {
        Description = $"The words or phrases {purpose}. Default: every row of the table.",
        HelpName = "A,B",
    };

    private readonly Option<string> _wordList = NewOption.One("--word-list", "FILE", "More words or phrases, one per line.");

    private readonly Option<string> _vectors =
        NewOption.One("--vectors", "minilm|FILE", "For a model of similarity features: the vectors that it was fitted with.");

    private readonly Option<bool> _absentAsZero = new("--absent-as-zero")
    {
        Description = "For a model of counts: a word that the table lacks has the count zero, instead of being an error.",
    };

    private readonly Option<bool> _overwrite = new("--overwrite") { Description = "Replace the --out file if it exists." };
    private readonly ReadingOptions _reading = new();
    private readonly CacheOptions _cache = new();

    /// <summary>Adds these options, with the command's own after those for the words.</summary>
    public void AddTo(Command command, params Option[] own)
    {
        Option[] options = [_model, _participant, _words, _wordList, _features, _vectors, _absentAsZero, .. own, _overwrite];
        Array.ForEach(options, command.Add);
        _reading.AddTo(command);
        _cache.AddTo(command);
    }

    public Model Model(ParseResult arguments) =>
        RunModels.Read(arguments.GetRequiredValue(_model), arguments.GetValue(_participant));

    public bool AbsentIsZero(ParseResult arguments) => arguments.GetValue(_absentAsZero);

    public StudyInputs Inputs(ParseResult arguments) => new()
    {
        Features = [.. (arguments.GetValue(_features) ?? []).Select(table => new FeatureSource(table))],
        ReadOptions = _reading.Bind(arguments),
        Vectors = arguments.GetValue(_vectors),
        WordModel = new MiniLm(),
        DataDirectory = arguments.GetValue(_cache.Folder),
        Offline = arguments.GetValue(_cache.Offline),
    };

    public List<string> Words(ParseResult arguments, ReadOptions reading)
    {
        var typed = (arguments.GetValue(_words) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
        return [.. typed, .. arguments.GetValue(_wordList) is { } file ? WordList.Read(file, reading) : []];
    }

    /// <summary>Refuses a name that would cost the user a file.</summary>
    public void CheckOutput(ParseResult arguments, string path, params IEnumerable<string?> otherInputs)
    {
        var model = arguments.GetRequiredValue(_model);
        string?[] inputs =
        [
            .. arguments.GetValue(_features) ?? [], .. otherInputs,
            arguments.GetValue(_wordList), arguments.GetValue(_vectors), model, Path.Combine(model, ModelFile.Name),
        ];
        OutputFile.Check(path, arguments.GetValue(_overwrite), [.. inputs.OfType<string>()]);
    }
}

using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Pipeline;

namespace NeuroBasis.Cli.Studies;

/// <summary>The options that say what a study does with its inputs.</summary>
internal sealed class ProtocolOptions(Protocol protocol)
{
    private readonly Option<string[]> _methods = NewOption.Several(
        "--methods",
        Parts.Listed(Method.All.Where(method => method is SelectingMethod || !protocol.ComparesBases), ","),
        protocol.ComparesBases ? "The methods that select. Default: cmr,omr."
        : "cmr and omr select words; ridge uses every column. Default: cmr,omr"
            + (protocol.TableUse == TableUse.Compared ? " for counts and similarity, ridge for other tables." : "."));

    private readonly Option<string> _recipe = NewOption.One(
        "--recipe",
        Parts.Listed(Recipe.All, "|"),
        protocol.SelectsForGroup
            ? "How features are scaled. Default: hellinger for counts, otherwise centred."
            : "How features are scaled. Default: centred for similarity, otherwise paper.");

    private readonly Option<string> _basisSize = NewOption.One(
        "--basis-size",
        protocol.SelectsForGroup ? "N[,N]" : "N",
        $"Words to select. Default: {ProtocolSettings.DefaultBasisSize}."
            + (protocol.SelectsForGroup ? " Several sizes give a curve of each score, and the largest is the run's own." : ""));

    private readonly Option<string> _voxels = NewOption.One(
        "--voxels", "N|all", "The most reliable voxels that each fold keeps, given repeats. Default: 500 (demo: 100).");

    private readonly SplitterOptions _splitter = new();

    private readonly Option<bool> _transfer = new("--transfer")
    {
        Description = "Also score each participant with the words that the others select.",
    };

    private readonly Option<bool> _whitened = new("--whitened")
    {
        Description = protocol.SelectsForGroup
            ? "The whitened score, which this command always gives."
            : "Also score the folds that ridge fits with the noise that voxels share counted once.",
    };

    private readonly Option<bool> _rank = new("--rank")
    {
        Description = "Also rank each held-out image's own stimulus among 1,000 other words.",
    };

    private readonly Option<string> _rankWords =
        NewOption.One("--rank-words", "FILE", "Your own words for --rank, one per line.");

    private readonly Option<bool> _savePredictions = new("--save-predictions")
    {
        Description = "Save each held-out image with the first method's prediction of it, as NumPy arrays.",
    };

    private readonly Option<bool> _intervals = new("--intervals")
    {
        Description = "Rerun the protocol in 20 halves of the stimuli, for 95% intervals. " +
            "With --folds, that is 40 times the folds.",
    };

    private readonly Option<string> _permutations = NewOption.One(
        "--permutations", "N", "Rerun the protocol N times with permuted labels, for p-values. Each takes up to the run's time.");

    private readonly Option<string> _seed = NewOption.One(
        "--seed", "N", "Seeds k-fold parts, permutations, intervals and the demo's participants. Default: 1.");

    public void AddTo(Command command)
    {
        Array.ForEach<Option>([_methods, _recipe, _basisSize, _voxels], command.Add);
        if (!protocol.IsFixedByPaper)
        {
            _splitter.AddTo(command);
            Array.ForEach<Option>([_rank, _rankWords, _savePredictions], command.Add);
        }

        if (protocol.SelectsForGroup)
        {
            command.Add(_transfer);
        }

        Array.ForEach<Option>([_whitened, _intervals, _permutations, _seed], command.Add);
    }

    /// <summary>Adds the protocol's settings to a spec that has its inputs.</summary>
    public StudySpec Bind(ParseResult arguments, StudySpec inputs)
    {
        var sizes = arguments.GetValue(_basisSize)?.Split(',')
            .Select(size => _basisSize.Whole(size, 1)).Distinct().Order().ToList();
        var keepsAllVoxels = string.Equals(arguments.GetValue(_voxels)?.Trim(), "all", StringComparison.OrdinalIgnoreCase);
        return inputs with
        {
            Protocol = protocol,
            Methods = [.. arguments.Listed(_methods).Select(Method.Named)],
            Recipe = arguments.GetValue(_recipe) is { } name ? Recipe.Named(name) : null,
            Splitter = _splitter.Bind(arguments, inputs.ReadOptions),
            BasisSize = sizes?[^1],
            OtherBasisSizes = sizes?[..^1] ?? [],
            Voxels = keepsAllVoxels ? StudySpec.AllVoxels : arguments.Whole(_voxels, 1),
            Transfer = arguments.GetValue(_transfer),
            Whitened = arguments.GetValue(_whitened),
            Rank = arguments.GetValue(_rank),
            RankWords = arguments.GetValue(_rankWords),
            SavePredictions = arguments.GetValue(_savePredictions),
            Intervals = arguments.GetValue(_intervals),
            Permutations = arguments.Whole(_permutations, 0, ProtocolSettings.MostPermutations) ?? inputs.Permutations,
            Seed = arguments.Whole(_seed, 0) ?? inputs.Seed,
        };
    }
}

using System.CommandLine;
using System.Globalization;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Pipeline;

namespace NeuroBasis.Cli.Studies;

/// <summary>The options that say what a study does with its inputs.</summary>
internal sealed class ProtocolOptions(Protocol protocol)
{
    private const int MostRepeats = 1000;

    private readonly Option<string[]> _methods = NewOption.Several(
        "--methods",
        Parts.Listed(Method.All.Where(method => method is SelectingMethod || !protocol.ComparesBases), ","),
        protocol.ComparesBases ? "The methods that select. Default: cmr,omr."
        : "cmr and omr select words; ridge uses every column. Default: cmr,omr"
            + (protocol.TakesSeveralTables ? " for counts and similarity, ridge for other tables." : "."));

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
            + (protocol.SelectsForGroup ? " Several sizes give a curve of accuracy, and the largest is the run's own." : ""));

    private readonly Option<string> _voxels = NewOption.One(
        "--voxels", "N|all", "The most reliable voxels that each fold keeps, given repeats. Default: 500 (demo: 100).");

    private readonly Option<string> _folds = NewOption.One(
        "--folds", "K", "Hold out each of K random parts of the stimuli, and score its pairs. Default: every pair in turn.");

    private readonly Option<string> _repeats =
        NewOption.One("--repeats", "R", "With --folds: deal the parts R times. Default: 1.");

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

    private readonly Option<bool> _intervals = new("--intervals")
    {
        Description = "Rerun the protocol in 20 halves of the stimuli, for 95% intervals. That takes a few times as long.",
    };

    private readonly Option<string> _permutations = NewOption.One(
        "--permutations", "N", "Rerun the protocol N times with permuted labels, for p-values. Each takes up to the run's time.");

    private readonly Option<string> _seed = NewOption.One(
        "--seed", "N", "Seeds k-fold parts, permutations, intervals and the demo's participants. Default: 1.");

    public void AddTo(Command command)
    {
        Option[] options =
        [
            _methods, _recipe, _basisSize, _voxels,
            .. protocol.TakesAnySplitter ? [_folds, _repeats] : Array.Empty<Option>(),
            .. protocol.SelectsForGroup ? [_transfer] : Array.Empty<Option>(),
            _whitened, _intervals, _permutations, _seed,
        ];
        Array.ForEach(options, command.Add);
    }

    public StudySpec Bind(ParseResult arguments)
    {
        var sizes =
            arguments.GetValue(_basisSize)?.Split(',').Select(size => Whole(_basisSize, size, 1)).Distinct().Order().ToList();
        var usual = new StudySpec { Protocol = protocol };
        return usual with
        {
            Methods = [.. arguments.Listed(_methods).Select(Method.Named)],
            Recipe = arguments.GetValue(_recipe) is { } name ? Recipe.Named(name) : null,
            Splitter = BindSplitter(arguments),
            BasisSize = sizes?[^1],
            OtherBasisSizes = sizes?[..^1] ?? [],
            Voxels = string.Equals(arguments.GetValue(_voxels)?.Trim(), "all", StringComparison.OrdinalIgnoreCase)
                ? StudySpec.AllVoxels
                : Whole(arguments, _voxels, 1),
            Transfer = arguments.GetValue(_transfer),
            Whitened = arguments.GetValue(_whitened),
            Intervals = arguments.GetValue(_intervals),
            Permutations = Whole(arguments, _permutations, 0, ProtocolSettings.MostPermutations) ?? usual.Permutations,
            Seed = Whole(arguments, _seed, 0) ?? usual.Seed,
        };
    }

    private static int? Whole(ParseResult arguments, Option<string> option, int least, int most = int.MaxValue) =>
        arguments.GetValue(option) is { } text ? Whole(option, text, least, most) : null;

    private static int Whole(Option option, string text, int least, int most = int.MaxValue) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
            ? value
            : throw new InputException(
                $"{option.Name} takes a whole number from {least} {(most == int.MaxValue ? "up" : $"to {most}")}, not '{text}'.");

    private Splitter BindSplitter(ParseResult arguments) =>
        (Whole(arguments, _folds, 2), Whole(arguments, _repeats, 1, MostRepeats)) switch
        {
            ({ } folds, var repeats) => Splitter.KFold(folds, repeats ?? 1),
            (null, null) => Splitter.LeaveTwoOut,
            _ => throw new InputException("--repeats goes with --folds. Leave-two-out has nothing random to repeat."),
        };
}

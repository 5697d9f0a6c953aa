using System.CommandLine;
using System.Globalization;
using NeuroBasis.Cli.Running;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Cli.Studies;

/// <summary>The options that set up the leave-two-out protocol.</summary>
internal sealed class ProtocolOptions(RunKind kind)
{
    private const int MostPermutations = 100_000;
    private const int DefaultSeed = 1;

    private static readonly string[] KnownMethods = [Method.Cmr, Method.Omr, Method.Ridge];

    private readonly Option<string[]> _methods = new("--methods")
    {
        HelpName = kind == RunKind.Reproduce ? "cmr,omr" : "cmr,omr,ridge",
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
        Description = kind switch
        {
            RunKind.Reproduce => "The methods that select. Default: both.",
            RunKind.Evaluate => "cmr and omr select words; ridge uses every column. Default: cmr,omr.",
            _ => "cmr and omr select words; ridge uses every column. Default: cmr,omr for counts, ridge for other tables.",
        },
    };

    private readonly Option<string> _recipe = new("--recipe")
    {
        HelpName = "paper|hellinger",
        Description = "How features are scaled. Default: paper.",
    };

    private readonly Option<int?> _basisSize =
        RunOptions.Count("--basis-size", $"Words to select. Default: {ProtocolSettings.DefaultBasisSize}.", int.MaxValue);

    private readonly Option<int?> _voxels = RunOptions.Count(
        "--voxels", "Stable voxels that each fold keeps, given repeated presentations. Default: 500 (demo: 100).", int.MaxValue);

    private readonly Option<string> _permutations = new("--permutations")
    {
        HelpName = "N",
        Description = "Rerun the protocol N times with permuted labels, for p-values. Each takes as long as the run itself.",
    };

    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "N",
        Description = $"Seeds permutations, intervals and the demo's participants. Default: {DefaultSeed}.",
    };

    public void AddTo(Command command) =>
        Array.ForEach<Option>([_methods, _recipe, _basisSize, _voxels, _permutations, _seed], command.Add);

    public ProtocolSettings Bind(ParseResult arguments) => new(kind)
    {
        Methods = Methods(arguments.GetValue(_methods) ?? []),
        Recipe = arguments.GetValue(_recipe) is { } name ? RecipeNamed(name) : Recipe.Paper,
        BasisSize = arguments.GetValue(_basisSize) ?? ProtocolSettings.DefaultBasisSize,
        Voxels = arguments.GetValue(_voxels),
        Permutations = FromZero(arguments, _permutations, MostPermutations) ?? 0,
        Seed = FromZero(arguments, _seed, int.MaxValue) ?? DefaultSeed,
    };

    private static Recipe RecipeNamed(string name) =>
        Recipe.All.FirstOrDefault(recipe => recipe.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"--recipe is paper or hellinger, not '{name}'.");

    // The order in which they were typed does not make a different run.
    private static string[] Methods(string[] values)
    {
        var names = values.SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries)).ToList();
        return names.Except(KnownMethods, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
            ? throw new InputException($"--methods takes cmr, omr and ridge, not '{unknown}'.")
            : [.. KnownMethods.Intersect(names, StringComparer.OrdinalIgnoreCase)];
    }

    private static int? FromZero(ParseResult arguments, Option<string> option, int most) => arguments.GetValue(option) switch
    {
        null => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= 0 && value <= most => value,
        var text => throw new InputException($"{option.Name} takes a whole number from 0 to {most}, not '{text}'."),
    };
}

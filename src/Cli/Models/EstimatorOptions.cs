using System.CommandLine;
using System.Globalization;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cmr;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Models;

namespace NeuroBasis.Cli.Models;

/// <summary>The options of <c>fit</c> that choose the estimator and its lambda.</summary>
internal sealed class EstimatorOptions
{
    private const double UsualP = 3;
    private const double PaperSetting = 1e-4;

    private readonly Option<string> _method =
        NewOption.One(
            "--method",
            "cmr|omr|ridge",
            "cmr weighs each task by its own noise level. ridge uses every feature, and finds its own penalty. Default: cmr.");

    private readonly Option<string> _penalty = NewOption.One(
        "--penalty", "l12|l1p|l1inf|nuclear", "The first three choose few features, and nuclear a low rank. Default: l12.");

    private readonly Option<string> _p = NewOption.One("--p", "P", $"For l1p: the rows' norm, at least 2. Default: {UsualP}.");
    private readonly Option<string> _lambda = NewOption.One("--lambda", "L", "The penalty's weight.");

    private readonly Option<int?> _select =
        RunOptions.Count("--select", "Instead of --lambda: lower it until N features (nuclear: rank N) are used.", int.MaxValue);

    private readonly Option<int?> _folds =
        RunOptions.Count("--cv", "Instead of --lambda: choose it by cross-validation in N folds.", int.MaxValue);

    private readonly Option<int?> _seed =
        new("--seed") { HelpName = "N", Description = "Seeds the folds and the demo. Default: 1." };

    private readonly Option<bool> _noStandardize =
        new("--no-standardize") { Description = "Penalise the features in their own units." };

    private readonly Option<bool> _noIntercept = new("--no-intercept") { Description = "Centre neither table." };

    private readonly Option<string> _solver = NewOption.One(
        "--solver", "auto|newton|admm|spg", "spg is the paper's smoothed proximal gradient. Default: auto, the fastest.");

    private readonly Option<string> _smoothing =
        NewOption.One("--mu", "MU", "For spg: the smoothing. Default: the paper's 1e-4.");

    private readonly Option<string> _precision =
        NewOption.One("--precision", "EPS", "For spg: the move at which it stops. Default: the paper's 1e-4.");

    public void AddTo(Command command) => Array.ForEach<Option>(
        [
            _method, _penalty, _p, _lambda, _select, _folds, _seed, _noStandardize, _noIntercept, _solver, _smoothing, _precision,
        ],
        command.Add);

    public int Seed(ParseResult arguments) => arguments.GetValue(_seed) ?? 1;

    /// <summary>Ridge is fitted as a study's folds fit it, so it refuses the options of the other methods.</summary>
    public bool IsRidge(ParseResult arguments)
    {
        if (Word(arguments, _method) != "ridge")
        {
            return false;
        }

        Option[] others = [_penalty, _p, _lambda, _select, _folds, _noStandardize, _noIntercept, _solver, _smoothing, _precision];
        if (others.FirstOrDefault(option => arguments.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new InputException(
                $"--method ridge standardises every feature and finds its penalty by leaving one out. Leave out {given.Name}.");
        }

        return true;
    }

    public RegressionOptions Options(ParseResult arguments)
    {
        var options = new RegressionOptions
        {
            Loss = Word(arguments, _method) switch
            {
                null or "cmr" => Loss.Calibrated,
                "omr" => Loss.Ordinary,
                _ => throw Unknown(arguments, _method),
            },
            Penalty = PenaltyOf(arguments),
            Solver = SolverOf(arguments),
            Intercept = !arguments.GetValue(_noIntercept),
            Standardize = !arguments.GetValue(_noStandardize),
        };
        return options.Solver == Solver.Newton && options.Penalty != Penalty.L12
            ? throw new InputException("--solver newton handles only --penalty l12. Leave out --solver.")
            : options;
    }

    public LambdaRule Rule(ParseResult arguments)
    {
        var rule = new LambdaRule(
            Positive(arguments, _lambda), arguments.GetValue(_select), arguments.GetValue(_folds), Seed(arguments));
        return new object?[] { rule.Lambda, rule.Select, rule.Folds }.Count(given => given is not null) != 1
                ? throw new InputException("Give exactly one of --lambda, --select and --cv. If in doubt, try --cv 5.")
            : rule.Folds == 1 ? throw new InputException("--cv needs at least 2 folds.")
            : rule;
    }

    /// <summary>Every setting that can change the model.</summary>
    public IEnumerable<(string Name, string Value)> Settings(ParseResult arguments, RegressionOptions options, LambdaRule rule)
    {
        (string Name, object? Value)[] settings =
        [
            ("method", options.Loss), ("penalty", options.Penalty), ("solver", options.Solver),
            ("intercept", options.Intercept ? "true" : "false"), ("standardize", options.Standardize ? "true" : "false"),
            ("lambda", rule.Lambda), ("select", rule.Select), ("cv", rule.Folds), ("seed", rule.Seed),
            ("mu", Positive(arguments, _smoothing)), ("precision", Positive(arguments, _precision)),
        ];
        return settings.Where(setting => setting.Value is not null).Select(setting => (setting.Name, $"{setting.Value}"));
    }

    private static string? Word(ParseResult arguments, Option<string> option) =>
        arguments.GetValue(option)?.Trim().ToLowerInvariant();

    private static InputException Unknown(ParseResult arguments, Option<string> option) =>
        new($"{option.Name} takes {option.HelpName}, not '{arguments.GetValue(option)}'.");

    private static double? Positive(ParseResult arguments, Option<string> option) => arguments.GetValue(option) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value > 0 && double.IsFinite(value) => value,
        var text => throw new InputException($"{option.Name} takes a positive number, such as 2.5, not '{text}'."),
    };

    private static Penalty L1P(double p)
    {
        try
        {
            return Penalty.L1P(p);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new InputException("--p must be at least 2 and at most 1e6. Beyond that, use l1inf.", error);
        }
    }

    private Penalty PenaltyOf(ParseResult arguments) => (Word(arguments, _penalty), Positive(arguments, _p)) switch
    {
        ("l1p", var p) => L1P(p ?? UsualP),
        (_, not null) => throw new InputException("--p goes with --penalty l1p."),
        (null or "l12", _) => Penalty.L12,
        ("l1inf", _) => Penalty.L1Infinity,
        ("nuclear", _) => Penalty.Nuclear,
        _ => throw Unknown(arguments, _penalty),
    };

    private Solver SolverOf(ParseResult arguments) =>
        (Word(arguments, _solver), Positive(arguments, _smoothing), Positive(arguments, _precision)) switch
        {
            ("spg", var smoothing, var precision) =>
                Solver.SmoothedProximalGradient(smoothing ?? PaperSetting, precision ?? PaperSetting),
            (_, not null, _) or (_, _, not null) => throw new InputException("--mu and --precision go with --solver spg."),
            (null or "auto", _, _) => Solver.Automatic,
            ("newton", _, _) => Solver.Newton,
            ("admm", _, _) => Solver.Admm,
            _ => throw Unknown(arguments, _solver),
        };
}

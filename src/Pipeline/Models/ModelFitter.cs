using System.Globalization;
using NeuroBasis.Cmr;
using NeuroBasis.Data;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>How lambda is found. Exactly one of the three is set.</summary>
internal sealed record LambdaRule(double? Lambda = null, int? Select = null, int? Folds = null, int Seed = 1);

/// <summary>A model, with the parts of its fit that only the CSV files hold.</summary>
internal sealed record FittedModel(Model Model, TrainingSet Data, RegressionFit Fit, LambdaChoice? Choice);

/// <summary>Fits a model for the command line, and puts what the user should know into its warnings.</summary>
internal sealed class ModelFitter(TrainingSet data, RegressionOptions options, LambdaRule rule)
{
    private bool IsNuclear => options.Penalty == Penalty.Nuclear;

    /// <summary>Refuses a rule that the data cannot meet.</summary>
    public ModelFitter Checked()
    {
        var samples = data.X.RowCount;
        var features = data.X.ColumnCount;
        var most = IsNuclear ? Math.Min(Math.Min(features, data.Tasks.Count), samples) : features;
        var size = IsNuclear ? "the rank" : "the number of features";
        if (rule.Select > most)
        {
            throw new InputException($"--select {rule.Select} is more than the data allows: {size} is at most {most}.");
        }

        if (rule.Folds > samples)
        {
            throw new InputException($"--cv {rule.Folds} needs as many rows, and there are {samples}.");
        }

        return this;
    }

    public FittedModel Fit(
        RunManifest origin, IProgress<ProgressUpdate> progress, Action<string> warn, CancellationToken cancellation)
    {
        var shown = new FitProgress(progress, warn, options.Tolerance, isSearch: rule.Folds is not null, TimeProvider.System);
        var steps = shown.Shares;
        steps.Report(0);
        var regression = new Regression(data.X, data.Y, options with { GapProgress = shown.Gaps });
        var choice = rule.Folds is { } folds ? regression.CrossValidate(folds, rule.Seed, null, steps, cancellation) : null;
        var fit = choice?.Fit ?? (rule.Select is { } size
            ? regression.Select(size, cancellation)
            : regression.Fit(rule.Lambda!.Value, cancellation));
        steps.Report(1);
        var converged = choice?.Converged ?? fit.Converged;
        var model = new Model
        {
            FormatVersion = data.WordVectors is null ? 1 : 2,
            Method = options.Loss.Name,
            Penalty = options.Penalty.Name,
            Lambda = fit.Lambda,
            LambdaMax = regression.LambdaMax,
            Objective = fit.Objective,
            Gap = fit.Gap,
            Converged = converged,
            Size = fit.Size,
            Samples = data.Samples.Count,
            Origin = origin with
            {
                Warnings = [.. origin.Warnings, .. Warnings(regression, fit, choice)],
                Failure = converged ? null : Failure(choice?.WorstGap ?? fit.Gap),
            },
            Features = data.Features,
            Tasks = data.Tasks.Names,
            Grid = data.Tasks.Grid,
            Surface = data.Tasks.Surface,
            Intercepts = [.. fit.Intercepts],
            NoiseLevels = [.. fit.NoiseLevels],
            Support = [.. fit.Support.Select(candidate => data.Candidates[candidate])],
            Coefficients = [.. fit.Support.Select(fit.CoefficientsOf)],
        };
        return new FittedModel(data.Describing(model), data, fit, choice);
    }

    private string Failure(double gap) => string.Create(
        CultureInfo.InvariantCulture,
        $"The {options.Solver} solver did not converge: its relative gap is {gap:0.#e0}, above {options.Tolerance:0e0}.");

    private IEnumerable<string> Warnings(Regression regression, RegressionFit fit, LambdaChoice? choice)
    {
        if (fit.Size == 0)
        {
            yield return regression.LambdaMax == 0 ? "All coefficients are zero: no feature varies with any task."
                : choice is not null ? "All coefficients are zero: in cross-validation no feature improved the prediction."
                : FormattableString.Invariant($"All coefficients are zero from lambda {regression.LambdaMax:G6} up.");
        }

        if (fit.Size < rule.Select)
        {
            yield return $"The size is {fit.Size}, not {rule.Select}: the data allows no more, or several enter together.";
        }

        if (fit.Size > 0 && fit.Lambda == choice?.Lambdas[^1])
        {
            yield return "The smallest lambda of the grid predicted best, so a smaller one may be better still.";
        }

        var exact = Enumerable.Range(0, data.Tasks.Count).Count(task => data.Y.Column(task) is var y
            && y.Maximum() > y.Minimum() && fit.NoiseLevels[task] <= 1e-6 * (y.Maximum() - y.Minimum()));
        if (exact > 0)
        {
            yield return $"{exact} of {data.Tasks.Count} tasks are fitted exactly, so their noise levels mean little.";
        }
    }
}

using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Models;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Cmr;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline;
using NeuroBasis.Pipeline.Models;
using NeuroBasis.Reporting;

namespace NeuroBasis.Cli.Commands;

internal sealed class FitCommand
{
    private const string Name = "fit";
    private const int MostListed = 30;

    private readonly Option<string> _x =
        NewOption.One("--x", "FILE", "The features: a table with a named row per sample.");

    private readonly Option<string> _y =
        NewOption.One("--y", "FILE", "The tasks to predict, for the same samples: a table, or brain images.");

    private readonly Option<string> _out = RunOptions.Folder("--out", "The folder for model.json and coefficients.csv.");

    private readonly Option<string> _recipe = NewOption.One(
        "--recipe",
        Parts.Listed(Recipe.All, "|"),
        "For a participant: how features are scaled. Default: paper, or centred for similarity.");

    private readonly Option<int?> _voxels =
        RunOptions.Count("--voxels", "For a participant with repeated presentations: the reliable voxels to keep.", int.MaxValue);

    private readonly EstimatorOptions _estimator = new();
    private readonly InputOptions _inputs = new();

    public Command Create()
    {
        _out.Required = true;
        var command = new Command(Name, "Fit CMR, OMR or ridge to two tables (--x, --y), or to one participant of a data set.")
        {
            _x, _y, _out,
        };
        _estimator.AddTo(command);
        _inputs.AddTo(command, severalTables: false);
        command.Add(_recipe);
        command.Add(_voxels);
        return command.Does("neurobasis fit --dataset demo --participants S1 --select 25 --out model", FitAsync);
    }

    private static string Describe(Model model, bool isNuclear) =>
        $"{model.Method} with the {model.Penalty} penalty on {model.Samples} {(model.IsSimulated ? "simulated " : "")}samples "
        + $"and {model.Tasks.Count} tasks\n"
        + $"lambda    {model.Lambda:G6} (all coefficients are zero from {model.LambdaMax:G6})\n"
        + $"objective {model.Objective:G9}\n"
        + $"gap       {Format.Scientific(model.Gap)} ({(model.Converged ? "converged" : "NOT converged")})\n"
        + (isNuclear
            ? $"rank      {model.Size}"
            : $"features  {model.Size}{(model.Size > 0 ? ": " : "")}"
                + Names.List(model.Support.Select(feature => model.Features[feature]), name => name, MostListed));

    private async Task<ExitCode> FitAsync(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        if (_estimator.IsRidge(arguments))
        {
            return await FitRidgeAsync(invocation);
        }

        var options = _estimator.Options(arguments);
        var rule = _estimator.Rule(arguments);
        var (data, settings) = await LoadAsync(invocation);
        options = options with { Standardize = options.Standardize && data.Recipe?.StandardizesColumns != false };
        var origin = Begin(invocation, data, settings.Concat(_estimator.Settings(arguments, options, rule)));
        var fitter = new ModelFitter(data, options, rule).Checked();
        var folder = arguments.GetRequiredValue(_out);
        using var claim = ModelFolder.Claim(folder, origin);
        var fitted = fitter.Fit(origin, invocation.Progress, invocation.Warn, invocation.Cancellation);
        ModelFolder.Write(folder, fitted);

        invocation.Print(Describe(fitted.Model, options.Penalty == Penalty.Nuclear));
        fitted.Model.Origin.Warnings.ToList().ForEach(invocation.Warn);
        invocation.Note($"The model is in {folder}");
        var advice = options.Solver == Solver.Automatic
            ? "Try a larger lambda, or rescale the data."
            : "Try --solver auto, or with spg a lower --precision.";
        return fitted.Model.Origin.Failure is { } failure
            ? invocation.Fail($"{failure} The files hold its best attempt. {advice}")
            : ExitCode.Done;
    }

    private async Task<ExitCode> FitRidgeAsync(Invocation invocation)
    {
        var (data, settings) = await LoadAsync(invocation);
        var origin =
            Begin(invocation, data, [.. settings, ("method", "ridge"), ("seed", $"{_estimator.Seed(invocation.Arguments)}")]);
        var folder = invocation.Arguments.GetRequiredValue(_out);
        using var claim = ModelFolder.Claim(folder, origin);
        var model = data.FitRidge(origin, invocation.Cancellation);
        ModelFolder.Write(folder, model, data);

        invocation.Print(
            $"Ridge on {model.Samples} {(model.IsSimulated ? "simulated " : "")}samples, {model.Size} features and " +
            $"{model.Tasks.Count} tasks\npenalty   {model.Lambda:G6} (by leaving one sample out)");
        invocation.Note($"The model is in {folder}");
        return ExitCode.Done;
    }

    /// <summary>Says what was read, and returns the record of the fit that is to come.</summary>
    private RunManifest Begin(Invocation invocation, TrainingSet data, IEnumerable<(string Name, string Value)> settings)
    {
        data.Readings.ToList().ForEach(invocation.Note);
        data.Warnings.ToList().ForEach(invocation.Warn);
        return new RunManifest(Name, settings.ToDictionary(), data.Inputs)
        {
            Arguments = JobArguments.ToCreate(invocation.Arguments, _out.Name, JobArguments.DataFolder, JobArguments.Offline),
            Sources = data.Sources,
            Readings = data.Readings,
            Warnings = data.Warnings,
        };
    }

    private async Task<(TrainingSet Data, IEnumerable<(string Name, string Value)> Settings)> LoadAsync(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        var request = _inputs.Bind(arguments) with { Seed = _estimator.Seed(arguments) };
        var recipe = arguments.GetValue(_recipe) is { } named ? Recipe.Named(named) : null;
        var x = arguments.GetValue(_x);
        var y = arguments.GetValue(_y);
        var voxels = arguments.GetValue(_voxels);
        var namesStudy = (request.Dataset ?? request.ImageTable) is not null
            || request.Responses.Count + request.Participants.Count > 0;
        if (x is null && y is null && namesStudy)
        {
            var loaded = await StudyLoader.LoadAsync(request, invocation.Progress, invocation.Cancellation);
            var data = TrainingSet.Of(loaded, recipe, voxels);
            var settings = request.Settings().Select(setting => (setting.Key, setting.Value));
            return (data, [.. settings, ("recipe", data.Recipe!.Name), ("voxels", $"{data.Tasks.Count}")]);
        }

        if (x is null || y is null)
        {
            throw new InputException("Give both --x and --y, or a participant, as in --dataset demo --participants S1.");
        }

        if (namesStudy || request.Features is not [{ Table: null, Vocabulary: null, Kind: null }]
            || (request.Vectors ?? request.StimulusTable) is not null || voxels is not null || recipe is not null)
        {
            throw new InputException(
                "--x and --y are used as they are, so the options for data sets and their features do not apply. "
                + "To scale counts or narrow the candidates, give the files as --features and --responses.");
        }

        var context = new LoadContext(request, invocation.Progress, invocation.Cancellation);
        return (await TablePair.ReadAsync(x, y, context), request.FileSettings());
    }
}

using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Models;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Pipeline.Models;

namespace NeuroBasis.Cli.Commands;

internal sealed class PredictCommand
{
    private const string Examples =
        "neurobasis predict --model runs/mine --participant sub-01 --words celery,igloo --out images.nii.gz\n" +
        "neurobasis predict --model model --features open-5000 --words celery --out celery.csv";

    private readonly ModelOptions _model = new("to predict");

    private readonly Option<string> _out = NewOption.One(
        "--out", "FILE", "A .csv file or, for images, .nii(.gz), .dscalar.nii or .func.gii. Default: CSV on standard output.");

    public Command Create()
    {
        var command = new Command("predict", "Apply a fitted model to new rows, such as words that no participant saw.");
        _model.AddTo(command, _out);
        return command.Does(Examples, PredictAsync);
    }

    private static void Print(Invocation invocation, NamedTable predicted)
    {
        using var text = new StringWriter();
        PredictionFiles.WriteCsv(text, predicted);
        invocation.Print(text.ToString().TrimEnd('\n'));
    }

    private void Write(Invocation invocation, string path, Model model, NamedTable predicted)
    {
        var files = PredictionFiles.For(path, model, predicted);
        files.ForEach(file => _model.CheckOutput(invocation.Arguments, file.Path));
        files.ForEach(file => file.Write(file.Path));
        var paths = string.Join(" and ", files.Select(file => file.Path));
        invocation.Note($"Wrote {predicted.Rows.Count} by {predicted.Columns.Count} predictions to {paths}");
    }

    private async Task<ExitCode> PredictAsync(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        var output = arguments.GetValue(_out);
        if (output is not null)
        {
            _model.CheckOutput(arguments, output);
        }

        var model = _model.Model(arguments);
        var context = new LoadContext(_model.Inputs(arguments), invocation.Progress, invocation.Cancellation);
        var features = new ModelFeatures(model, context) { AbsentIsZero = _model.AbsentIsZero(arguments) };
        var predicted = Predictor.Predict(model, await features.ReadAsync(_model.Words(arguments, context.Options), []));
        context.Readings.ForEach(invocation.Note);
        if (output is null)
        {
            Print(invocation, predicted);
        }
        else
        {
            Write(invocation, output, model, predicted);
        }

        context.Warnings.Concat(model.Caveats()).ToList().ForEach(invocation.Warn);
        return ExitCode.Done;
    }
}

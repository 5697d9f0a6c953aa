using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Embeddings;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Models;

namespace NeuroBasis.Cli.Commands;

internal sealed class PredictCommand
{
    private readonly Option<string> _model = new("--model")
    {
        Description = "The folder that fit wrote, or its model.json.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<string> _features = new("--x", "--features")
    {
        Description = "The features of the rows to predict: a file, or a name from 'data list'. "
            + "A model of similarity features needs none.",
        HelpName = "FILE|NAME",
    };

    private readonly Option<string[]> _words = new("--words")
    {
        Description = "The words or phrases to predict. Default: every row of the table.",
        HelpName = "A,B",
    };

    private readonly Option<string> _wordList =
        NewOption.One("--word-list", "FILE", "More words or phrases to predict, one per line.");

    private readonly Option<string> _vectors =
        NewOption.One("--vectors", "minilm|FILE", "For a model of similarity features: the vectors that it was fitted with.");

    private readonly Option<string> _out = NewOption.One(
        "--out", "FILE", "A .csv file or, for images, .nii(.gz), .dscalar.nii or .func.gii. Default: CSV on standard output.");

    private readonly Option<bool> _absentAsZero = new("--absent-as-zero")
    {
        Description = "For a model of counts: a word that the table lacks has the count zero, instead of being an error.",
    };

    private readonly Option<bool> _overwrite = new("--overwrite") { Description = "Replace the --out file if it exists." };
    private readonly ReadingOptions _reading = new();
    private readonly CacheOptions _cache = new();

    public Command Create()
    {
        var command = new Command("predict", "Apply a fitted model to new rows, such as words that no participant saw.")
        {
            _model, _features, _words, _wordList, _vectors, _absentAsZero, _out, _overwrite,
        };
        _reading.AddTo(command);
        _cache.AddTo(command);
        return command.Does(
            "neurobasis predict --model model --features open-5000 --words celery --out celery.csv", PredictAsync);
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
        files.ForEach(file => OutputFile.Check(file.Path, invocation.Arguments.GetValue(_overwrite), []));
        files.ForEach(file => file.Write(file.Path));
        var paths = string.Join(" and ", files.Select(file => file.Path));
        invocation.Note($"Wrote {predicted.Rows.Count} by {predicted.Columns.Count} predictions to {paths}");
    }

    private async Task<ExitCode> PredictAsync(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        var (modelPath, output) = (arguments.GetRequiredValue(_model), arguments.GetValue(_out));
        var (table, wordList, vectors) =
            (arguments.GetValue(_features), arguments.GetValue(_wordList), arguments.GetValue(_vectors));
        if (output is not null)
        {
            string?[] inputs = [table, wordList, vectors, modelPath, Path.Combine(modelPath, ModelFile.Name)];
            OutputFile.Check(output, arguments.GetValue(_overwrite), [.. inputs.OfType<string>()]);
        }

        var model = ModelFile.Read(modelPath);
        var features = StudyInputs.Canonical(table) ?? (model.WordVectors is not null
            ? FeatureSource.Similarity
            : throw new InputException("Give --features a table of the rows to predict, with the model's columns."));
        if (vectors is not null && features != FeatureSource.Similarity)
        {
            throw new InputException("--vectors goes with --features similarity.");
        }

        var request = new StudyInputs
        {
            ReadOptions = _reading.Bind(arguments),
            Vectors = vectors,
            WordModel = new MiniLm(),
            DataDirectory = arguments.GetValue(_cache.Folder),
            Offline = arguments.GetValue(_cache.Offline),
        };
        var context = new LoadContext(request, invocation.Progress, invocation.Cancellation);
        var words = (arguments.GetValue(_words) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .Concat(wordList is null ? [] : WordList.Read(wordList, context.Options));
        var predictor = new Predictor(model, features, context) { AbsentIsZero = arguments.GetValue(_absentAsZero) };
        var predicted = await predictor.PredictAsync([.. words]);
        context.Readings.ForEach(invocation.Note);
        if (output is null)
        {
            Print(invocation, predicted);
        }
        else
        {
            Write(invocation, output, model, predicted);
        }

        context.Warnings.ForEach(invocation.Warn);
        if (model.IsSimulated)
        {
            invocation.Warn("The model was fitted on a simulated participant.");
        }

        if (!model.Converged)
        {
            invocation.Warn($"The model's fit did not converge. {model.Origin.Failure}");
        }

        return ExitCode.Done;
    }
}

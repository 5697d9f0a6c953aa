using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Commands;

internal sealed class InspectCommand
{
    private const string Examples =
        "neurobasis inspect --responses spm/sub-01 spm/sub-02 --out check\n" +
        "neurobasis inspect --images check/images.csv --stimulus-table check/stimuli.csv";

    private readonly InputOptions _inputs = new();

    private readonly Option<string> _out =
        RunOptions.Folder("--out", "The folder for images.csv, stimuli.csv and features.csv. Without it, nothing is written.");

    private readonly Option<bool> _overwrite = new("--overwrite")
    {
        Description = "Replace other tables in that folder, with any corrections in them.",
    };

    public Command Create()
    {
        var command = new Command("inspect", "Show what a run would read, and write it as tables that you can correct.")
        {
            _out, _overwrite,
        };
        _inputs.AddTo(command, severalTables: true, confounds: true);
        return command.Does(Examples, InspectAsync);
    }

    private static void Write(string folder, Inspection found, bool overwrite)
    {
        if (File.Exists(folder))
        {
            throw new InputException($"--out {folder} is a file. Name a folder.");
        }

        var files = found.Tables.Files(folder).Concat(found.FeatureFiles)
            .Select(file => (Path: Path.Combine(folder, file.Name), file.Text)).ToList();
        foreach (var (path, text) in files)
        {
            if (!overwrite && File.Exists(path) && File.ReadAllText(path) != text)
            {
                throw new InputException(
                    $"{path} exists, and may hold your corrections. Choose another --out, or add --overwrite.");
            }
        }

        files.ForEach(file => AtomicFile.WriteText(file.Path, file.Text));
    }

    private async Task<ExitCode> InspectAsync(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        var writesTables = arguments.GetValue(_out) is not null;
        var found = await StudyInspector.InspectAsync(
            _inputs.Bind(arguments), invocation.Progress, invocation.Cancellation, buildsFeatures: writesTables);
        if (found.Errors.Count > 0 && !found.HasImages)
        {
            throw new InputException(found.Errors[0]);
        }

        foreach (var line in found.Readings.Append("").Concat(InspectionText.Lines(found.Tables)).SkipWhile(line => line == ""))
        {
            invocation.Print(SafeText.Printable(line));
        }

        found.Warnings.ToList().ForEach(invocation.Warn);
        foreach (var doubt in found.Doubts.Concat(found.Errors.Skip(1)))
        {
            invocation.Warn($"a run would stop. {doubt}");
        }

        if (arguments.GetValue(_out) is { } folder)
        {
            Write(folder, found, arguments.GetValue(_overwrite));
            invocation.Note(
                $"Correct the tables if need be, and give them as --images {Path.Combine(folder, StudyTables.ImagesFile)} " +
                $"and --stimulus-table {Path.Combine(folder, StudyTables.StimuliFile)}.");
        }
        else
        {
            invocation.Note("--out DIR writes this as tables that you can correct and give back.");
        }

        return found.Errors.Count == 0 ? ExitCode.Done : throw new InputException(found.Errors[0]);
    }
}

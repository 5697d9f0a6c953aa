using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Pipeline.Models;

/// <summary>The folder that <c>fit</c> writes.</summary>
internal static class ModelFolder
{
    /// <summary>Locks a folder that is new, empty, or holds the same fit. Anything else is refused and left as it is.</summary>
    public static IDisposable Claim(string folder, RunManifest origin)
    {
        if (File.Exists(folder))
        {
            throw new InputException($"{folder} is a file. Choose a new or empty folder for --out.");
        }

        var entries = Directory.CreateDirectory(folder).EnumerateFileSystemInfos().Select(entry => entry.Name)
            .Except([RunLock.Name]).ToList();
        if (entries.Contains(ModelFile.Name))
        {
            if (RunIdentity.Differences(ModelFile.OriginOf(folder), origin) is [_, ..] differences)
            {
                throw new InputException(
                    $"{folder} holds a different model:{RunIdentity.Listed(differences)}\nChoose another --out.");
            }
        }
        else if (entries.Find(name => !name.EndsWith(AtomicFile.TemporarySuffix, StringComparison.Ordinal)) is { } stranger)
        {
            throw new InputException($"{folder} already holds files, such as {stranger}. Choose a new or empty --out.");
        }

        return RunLock.Take(folder);
    }

    public static void Write(string folder, FittedModel fitted)
    {
        var (model, data, fit, choice) = fitted;
        Write(folder, model, data);
        var duals = data.Samples.Select((name, row) => Line(name, fit.DualPoint.Row(row)));
        Save(folder, "dual.csv", ["sample", .. model.Tasks], duals);
        if (choice is not null)
        {
            var rows = choice.Lambdas.Zip(choice.Errors, (lambda, error) => new object?[] { lambda, error });
            Save(folder, "lambdas.csv", ["lambda", "cv_error"], rows);
        }
    }

    /// <summary>
    /// The model goes first, so that a folder left half-written is known as this fit's and can be filled again.
    /// </summary>
    public static void Write(string folder, Model model, TrainingSet data)
    {
        ModelFile.Write(folder, model);
        var used = model.Support.Zip(model.Coefficients).ToDictionary();
        var zeros = new double[model.Tasks.Count];
        Save(folder, "coefficients.csv", ["feature", .. model.Tasks], data.Candidates.Select(feature =>
            Line(model.Features[feature], used.GetValueOrDefault(feature, zeros))));
        Save(folder, "tasks.csv", ["task", "intercept", "noise_level"], model.Tasks.Select((name, task) =>
            Line(name, [model.Intercepts[task], model.NoiseLevels[task]])));
    }

    /// <summary>A named row of a table. Adding zero turns -0 into 0.</summary>
    public static IEnumerable<object?> Line(string name, IEnumerable<double> values) =>
        values.Select(value => (object?)(value + 0.0)).Prepend(name);

    private static void Save(string folder, string name, string[] header, IEnumerable<IEnumerable<object?>> rows) =>
        CsvOutput.Write(Path.Combine(folder, name), header, rows);
}

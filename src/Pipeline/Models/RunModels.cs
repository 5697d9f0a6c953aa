using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Pipeline.Models;

/// <summary>The models that a run keeps, in a folder for each participant.</summary>
internal static class RunModels
{
    private const string Folder = "models";
    private const int FirstFormatWithModels = 3;

    /// <summary>Writes one participant's model into the run's results.</summary>
    public static void Write(
        string run, RunManifest origin, LoadedStudy loaded, ProtocolSettings settings, Participant participant, KeptModel fit)
    {
        var features = new List<string>();
        var support = new List<int>();
        var tables = new List<ModelTable>();
        var candidatesBefore = 0;
        foreach (var (table, source) in loaded.Features.Zip(loaded.FeatureSources))
        {
            int[] used = [.. fit.Words.Select(word => word - candidatesBefore)
                .Where(candidate => candidate >= 0 && candidate < table.Candidates.Count)
                .Select(candidate => table.Candidates[candidate])];

            // Counts are scaled over all their columns. Of any other table, a model needs only the words that it uses.
            var isCounts = table.Kind == FeatureKind.Counts;
            int[] stored = isCounts ? [.. Enumerable.Range(0, table.Words.Count)] : used;
            tables.Add(new ModelTable(table.Name, features.Count, stored.Length)
            {
                Source = BuiltInName(source),
                CountRecipe = isCounts ? settings.RecipeOf(table).Name : null,
            });
            support.AddRange(used.Select(column => features.Count + Array.BinarySearch(stored, column)));
            features.AddRange(stored.Select(column => table.Words[column]));
            candidatesBefore += table.Candidates.Count;
        }

        var tasks = TaskList.OfVoxels(fit.Voxels, participant.VoxelNames, participant.Grid, participant.Surface);
        var model = Model.OfRidge(fit, tasks, loaded.Study.Stimuli.Count, origin) with
        {
            Features = features,
            Support = [.. support],
            Tables = tables,
            IsSimulated = loaded.Study.IsSimulated,
            WordVectors = loaded.Inputs.FirstOrDefault(input => input.Role == IVectorSource.Role),
            Participant = participant.Name,
            Stimuli = loaded.NamesAndTexts(),
            Images = participant.Origin?.Keep(fit.Voxels),
            Confounds = loaded.Confounds?.Name,
        };
        ModelFile.Write(Path.Combine(run, Folder, FileNameOf(loaded.Study, participant)), model);
    }

    /// <summary>A participant's name as it appears in the run's paths.</summary>
    public static string FileNameOf(Study study, Participant participant)
    {
        var names = study.Participants.Select(one => one.Name).ToList();
        return FileNames.Of(names)[names.IndexOf(participant.Name)];
    }

    /// <summary>Reads a participant's model from a run, or the one model of any other folder or file.</summary>
    public static Model Read(string path, string? participant)
    {
        if (Directory.Exists(Path.Combine(path, Folder)) && !File.Exists(Path.Combine(path, ModelFile.Name)))
        {
            return ModelFile.Read(Choose(path, participant));
        }

        if (RunManifestFile.IsIn(path))
        {
            throw new InputException(WhyNone(path));
        }

        var model = ModelFile.Read(path);
        if (participant is not null && model.Participant is { } own && !PlannedParticipant.IsNamed(own, participant))
        {
            throw new InputException($"{path} is the model of {own}, not of {participant}.");
        }

        return model;
    }

    private static string? BuiltInName(FeatureSource source)
    {
        var name = source.Matrix is null ? StudyInputs.Canonical(source.Table) : null;
        return name == FeatureSource.Similarity ? name : BuiltIn.Find(name ?? "")?.Name;
    }

    private static string Choose(string run, string? participant)
    {
        var folders = Directory.GetDirectories(Path.Combine(run, Folder)).Order(StringComparer.Ordinal).ToList();
        var names = folders.ConvertAll(ModelFile.ParticipantOf);
        var chosen = names.FindAll(name => Names.Comparer.Equals(name, participant));
        if (chosen.Count == 0)
        {
            chosen = names.FindAll(name => participant is null || PlannedParticipant.IsNamed(name, participant));
        }

        if (chosen is [var only])
        {
            return folders[names.IndexOf(only)];
        }

        var fault = chosen.Count == 0
            ? $"has no model of {Names.Quote(participant ?? "anyone")}"
            : "has a model for each participant";
        throw new InputException($"{run} {fault}. Choose one with --participant: {Names.List(names, atMost: 40)}.");
    }

    private static string WhyNone(string run)
    {
        var manifest = RunManifestFile.Read(run);
        if (manifest.Command != Protocol.Discover.Name)
        {
            return $"{run} is a run of `{manifest.Command}`, which keeps no model. `discover` and `fit` do.";
        }

        RunFolder.RequireFinished(run);
        if (manifest.FormatVersion >= FirstFormatWithModels)
        {
            return $"{Path.Combine(run, Folder)} is missing. Repeat the run's command to compute it again.";
        }

        var command = Shell.Join(["neurobasis", .. manifest.Arguments.DefaultIfEmpty(manifest.Command)]);
        return $"{run} is a run of NeuroBasis {manifest.ProductVersion}, which kept no model. To get it, run this with a new " +
            $"--out: {command}\nOr fit one participant on its words, with `fit --method ridge --vocabulary " +
            $"{Path.Combine(run, "basis.txt")}` and the run's own inputs and --features.";
    }
}

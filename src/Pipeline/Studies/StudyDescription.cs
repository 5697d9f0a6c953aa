using System.Globalization;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>What a run folder records of a study besides its results.</summary>
internal static class StudyDescription
{
    /// <summary>
    /// The settings with their defaults filled in. One that is not in use is absent, and so changes no identity.
    /// </summary>
    public static SortedDictionary<string, string> Settings(StudySpec spec, LoadedStudy loaded, Experiment experiment)
    {
        var settings = experiment.Settings;
        var voxels = settings.Voxels ?? experiment.Study.DefaultVoxels;
        var described = new SortedDictionary<string, string>(spec.Settings(), StringComparer.Ordinal)
        {
            ["methods"] = string.Join("; ", experiment.Tables.Select(table => Parts.Listed(table.Methods, ","))),
            ["recipe"] = string.Join("; ", loaded.Features.Select(table => settings.RecipeOf(table).Name).Distinct()),
            ["basis-size"] = string.Join(',', settings.AllSizes),
            ["voxels"] = voxels == StudySpec.AllVoxels ? "all" : Text(voxels),
            ["permutations"] = Text(settings.Permutations),
            ["seed"] = Text(settings.Seed),
        };
        foreach (var (name, value) in settings.Splitter.Settings(experiment.Folds))
        {
            described[name] = value;
        }

        (string Name, bool IsOn)[] switches =
            [("transfer", settings.Transfer), ("intervals", settings.Intervals), ("save-predictions", spec.SavePredictions)];
        var scores = settings.FurtherScores.Select(score => score.Name);
        foreach (var name in switches.Where(one => one.IsOn).Select(one => one.Name).Concat(scores))
        {
            described[name] = "true";
        }

        return described;
    }

    public static StudySummary Summary(LoadedStudy loaded, Experiment experiment)
    {
        var study = experiment.Study;
        var settings = experiment.Settings;
        return new StudySummary
        {
            Name = study.Name,
            Stimuli = study.Stimuli,
            Categories = study.Categories,
            RunBlocks = study.RunBlocks,
            Participants =
            [
                .. experiment.Participants.Select(one => new ParticipantSummary(
                    one.Name, one.Participant.VoxelCount, one.VoxelsPerFold, one.Participant.Presentations.Count)),
            ],
            Images = loaded.ImageSummary,
            Normalization = Enum.Parse<RunNormalization>(study.Participants[0].Origin?.Normalization ?? "none", ignoreCase: true),
            Features = [.. loaded.Features.Select(table => Summary(table, settings.RecipeOf(table)))],
            Confounds = experiment.Confounds is { } confounds ? new ConfoundSummary(confounds.Name, confounds.Columns) : null,
            Recipe = settings.RecipeOf(loaded.Features[0]).Name,
            Splitter = settings.Splitter.Name,
            Folds = FoldNote.Of(experiment.Folds),
            BasisSize = settings.Size,
            Seed = settings.Seed,
            IsMitchell = study.IsMitchell,
            IsSimulated = study.IsSimulated,
            PlantedWords = study.PlantedWords,
        };
    }

    private static FeatureSummary Summary(FeatureTable table, Recipe recipe) =>
        new(table.Name, table.Kind.ToString().ToLowerInvariant(), table.Words.Count, table.Candidates.Count)
        {
            IsSimilarity = table.IsSimilarity,
            Recipe = RecipeNote.Of(recipe),
        };

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
}

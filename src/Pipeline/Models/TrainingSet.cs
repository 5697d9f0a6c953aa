using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Pipeline.Models;

/// <summary>What <c>fit</c> learns from.</summary>
/// <param name="Samples">The rows' names, in an order that no file decides.</param>
/// <param name="Features">Every column of the feature table.</param>
/// <param name="Candidates">The features that are columns of <paramref name="X"/>, ascending.</param>
/// <param name="X">Samples by candidates.</param>
/// <param name="Tasks">The columns of <paramref name="Y"/>.</param>
/// <param name="Y">Samples by tasks.</param>
internal sealed record TrainingSet(
    IReadOnlyList<string> Samples,
    IReadOnlyList<string> Features,
    IReadOnlyList<int> Candidates,
    Matrix<double> X,
    TaskList Tasks,
    Matrix<double> Y)
{
    /// <summary>Null for two tables that are used as they are.</summary>
    public Recipe? Recipe { get; init; }

    /// <summary>Whether the recipe scaled each row.</summary>
    public bool HoldsCounts { get; init; }

    /// <summary>The vectors behind similarity features.</summary>
    public InputFile? WordVectors { get; init; }

    public bool IsSimulated { get; init; }

    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    public IReadOnlyList<SourceNote> Sources { get; init; } = [];

    public IReadOnlyList<string> Readings { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A study's one participant, prepared as in a fold that holds nothing out.</summary>
    public static TrainingSet Of(LoadedStudy loaded, Recipe? recipe, int? mostVoxels)
    {
        var (study, table) = (loaded.Study, loaded.Features[0]);
        if (study.Participants is not [var participant])
        {
            throw new InputException(
                $"A model describes one participant, and {study.Name} has {study.Participants.Count} here. "
                + $"Choose one, as in --participants {study.Participants[0].Name}.");
        }

        // Cosines share one scale, and standardising them would lift the words that hardly vary.
        recipe ??= table.IsSimilarity ? Recipe.Centred : Recipe.Paper;
        var reliable = new ParticipantImages(participant, mostVoxels ?? study.DefaultVoxels);
        var voxels = reliable.ChooseVoxels(Fold.Without(reliable.Stimuli)) ?? [.. Enumerable.Range(0, participant.VoxelCount)];
        var images = Matrix<double>.Build.Dense(
            study.Stimuli.Count, voxels.Length, (stimulus, place) => participant.Image(stimulus)[voxels[place]]);
        var tasks = TaskList.OfVoxels(voxels, participant.VoxelNames, participant.Grid, participant.Surface);
        return new TrainingSet(study.Stimuli, table.Words, table.Candidates, ScaledCandidates(table, recipe), tasks, images)
        {
            Recipe = recipe,
            HoldsCounts = table.Kind == FeatureKind.Counts,
            WordVectors = table.IsSimilarity ? loaded.Inputs.First(input => input.Role == IVectorSource.Role) : null,
            IsSimulated = study.IsSimulated,
            Inputs = loaded.Inputs,
            Sources = loaded.Sources,
            Readings = loaded.Readings,
            Warnings = loaded.Warnings,
        };
    }

    private static Matrix<double> ScaledCandidates(FeatureTable table, Recipe recipe)
    {
        var rows = table.Cells.Chunk(table.Words.Count).ToList();
        if (table.Kind == FeatureKind.Counts)
        {
            rows.ForEach(row => recipe.ScaleCounts(row));
        }

        return Matrix<double>.Build.Dense(rows.Count, table.Candidates.Count, (row, place) => rows[row][table.Candidates[place]]);
    }
}

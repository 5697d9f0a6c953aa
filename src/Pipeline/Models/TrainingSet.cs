using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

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
    IReadOnlyList<string> Tasks,
    Matrix<double> Y)
{
    public Recipe? CountRecipe { get; init; }

    public VoxelGrid? Grid { get; init; }

    public bool IsSimulated { get; init; }

    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    public IReadOnlyList<SourceNote> Sources { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A study's one participant, prepared as in a fold that holds nothing out.</summary>
    public static TrainingSet Of(LoadedStudy loaded, Recipe recipe, int? mostVoxels)
    {
        var (study, table) = (loaded.Study, loaded.Features[0]);
        if (study.Participants is not [var participant])
        {
            throw new InputException(
                $"A model describes one participant, and {study.Name} has {study.Participants.Count} here. "
                + $"Choose one, as in --participants {study.Participants[0].Name}.");
        }

        var brain = new Brain(participant, mostVoxels ?? study.DefaultVoxels);
        var voxels = brain.ChooseVoxels(Split.Without(brain.Stimuli)) ?? [.. Enumerable.Range(0, participant.VoxelCount)];
        var images = brain.CopyImages(voxels, new Dense(brain.Stimuli, voxels.Length), 0);
        var grid = participant.Grid is { } whole ? whole with { Cells = [.. voxels.Select(voxel => whole.Cells[voxel])] } : null;
        string[] tasks = grid is null
            ? [.. voxels.Select(voxel => $"v{voxel + 1}")]
            : [.. grid.Cells.Select(cell => PlaceName(grid, cell))];
        var features = ToMatrix(ScaledFeatures.Of(table, recipe).Cells);
        return new TrainingSet(study.Stimuli, table.Words, table.Candidates, features, tasks, ToMatrix(images))
        {
            CountRecipe = table.Kind == FeatureKind.Counts ? recipe : null,
            Grid = grid,
            IsSimulated = study.IsSimulated,
            Inputs = loaded.Inputs,
            Sources = loaded.Sources,
            Warnings = loaded.Warnings,
        };
    }

    private static string PlaceName(VoxelGrid grid, int cell) =>
        $"i{cell % grid.Shape[0]}j{cell / grid.Shape[0] % grid.Shape[1]}k{cell / grid.Shape[0] / grid.Shape[1]}";

    private static Matrix<double> ToMatrix(Dense cells) =>
        Matrix<double>.Build.Dense(cells.Rows, cells.Columns, (row, column) => cells[row, column]);
}

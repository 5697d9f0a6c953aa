using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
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

    /// <inheritdoc cref="Model.Participant"/>
    public string? Participant { get; init; }

    /// <inheritdoc cref="Model.Stimuli"/>
    public IReadOnlyList<string>? Stimuli { get; init; }

    /// <inheritdoc cref="Model.Images"/>
    public ImageOrigin? Images { get; init; }

    public bool IsSimulated { get; init; }

    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    public IReadOnlyList<SourceNote> Sources { get; init; } = [];

    public IReadOnlyList<string> Readings { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A study's one participant, prepared as in a fold that holds nothing out.</summary>
    public static TrainingSet Of(LoadedStudy loaded, Recipe? recipe, int? mostVoxels)
    {
        var study = loaded.Study;
        if (loaded is not { Features: [var table], Confounds: null })
        {
            throw new InputException(
                "fit takes one table of features and no confounds, and this study has more. `discover` keeps a model of it.");
        }

        if (study.Participants is not [var participant])
        {
            throw new InputException(
                $"A model describes one participant, and {study.Name} has {study.Participants.Count} here. "
                + $"Choose one, as in --participants {study.Participants[0].Name}.");
        }

        recipe ??= table.UsualRecipe;
        var reliable = new ParticipantImages(participant, mostVoxels ?? study.DefaultVoxels);
        var voxels = reliable.ChooseVoxels(Fold.Without(reliable.Stimuli)) ?? [.. Enumerable.Range(0, participant.VoxelCount)];
        var images = Matrix<double>.Build.Dense(
            study.Stimuli.Count, voxels.Length, (stimulus, place) => participant.Image(stimulus)[voxels[place]]);
        var tasks = TaskList.OfVoxels(voxels, participant.VoxelNames, participant.Grid, participant.Surface);
        var features = Matrix<double>.Build.DenseOfRowArrays(table.ScaledRows(recipe));
        return new TrainingSet(study.Stimuli, table.Words, table.Candidates, features, tasks, images)
        {
            Participant = participant.Name,
            Stimuli = loaded.NamesAndTexts(),
            Images = participant.Origin?.Keep(voxels),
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

    /// <summary>A model of this data, with all that it has to know of it.</summary>
    public Model Describing(Model model) => model with
    {
        Features = Features,
        IsSimulated = IsSimulated,
        CountRecipe = HoldsCounts ? Recipe?.Name : null,
        WordVectors = WordVectors,
        Participant = Participant,
        Stimuli = Stimuli,
        Images = Images,
    };

    /// <summary>The ridge regression that a study fits on a basis.</summary>
    public Model FitRidge(RunManifest origin, CancellationToken cancellation)
    {
        // Leaving one out for the penalty must leave a variance, and takes matrices of samples by samples.
        const int FewestSamples = 3;
        if (Samples.Count is < FewestSamples or > Limits.Stimuli)
        {
            throw new InputException(
                $"--method ridge takes {FewestSamples} to {Limits.Stimuli:N0} samples, and there are {Samples.Count:N0}.");
        }

        int[] columns = [.. Enumerable.Range(0, X.ColumnCount)];
        var table =
            new FeatureTable("x", FeatureKind.Values, [.. Candidates.Select(one => Features[one])], X.ToRowMajorArray(), columns);

        // Ridge works on the images' inner products, where a large mean would cost digits.
        var means = Y.ColumnSums() / Samples.Count;
        var centred = Y.MapIndexed((_, task, value) => value - means[task], Zeros.Include);
        var fit = KeptModel.Ridge(table, new Participant("y", Tasks.Count, centred.ToRowMajorArray()), cancellation);
        return Describing(Model.OfRidge(fit, Tasks, Samples.Count, origin)) with
        {
            Support = [.. fit.Words.Select(word => Candidates[word])],
            Intercepts = [.. fit.Intercepts.Zip(means, (intercept, mean) => intercept + mean)],
        };
    }
}

using System.Text.Json.Serialization;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation;

/// <summary>How a fold gets from features to predicted images.</summary>
[JsonConverter(typeof(Converter))]
public abstract class Method
{
    private protected Method()
    {
    }

    /// <summary>Calibrated multivariate regression: selects words, and weighs each voxel by its own noise level.</summary>
    public static Method Cmr { get; } = new CmrMethod();

    /// <summary>Ordinary multivariate regression: selects words by least squares, with all voxels weighing the same.</summary>
    public static Method Omr { get; } = new OmrMethod();

    /// <summary>Ridge regression on every column, with no selection.</summary>
    public static Method Ridge { get; } = new RidgeMethod();

    /// <summary>What the <c>method</c> column of the results says.</summary>
    public abstract string Name { get; }

    /// <summary>In the order of result tables.</summary>
    internal static IReadOnlyList<Method> All { get; } = [Cmr, Omr, Ridge];

    internal abstract string LongName { get; }

    /// <summary>What it does, in a sentence for a reader who has not met it.</summary>
    internal abstract string Meaning { get; }

    /// <summary>What it did, for the methods paragraph.</summary>
    internal abstract string Sentence { get; }

    /// <summary>The name.</summary>
    public sealed override string ToString() => Name;

    internal static Method Named(string name) => Parts.Named(All, name, "--methods");

    /// <summary>Fits the fitter's fold to the joined voxels of some participants.</summary>
    internal abstract IFoldModel Fit(
        FoldFitter fitter, ScaledFeatures features, IReadOnlyList<ParticipantImages> participants, int basisSize);

    internal sealed class Converter() : NameConverter<Method>(Named);
}

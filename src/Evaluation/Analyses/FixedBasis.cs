using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>The same columns in every fold.</summary>
internal sealed class FixedBasis(SeriesKey key, ScaledFeatures features, Basis basis, IReadOnlyList<ParticipantImages> scored)
    : SharedBasis(key, features, scored)
{
    public static FixedBasis Whole(ScaledFeatures features, string label, IReadOnlyList<ParticipantImages> scored) =>
        new(KeyOf(SeriesKind.Fixed, features, label), features, Basis.WholeTable, scored);

    protected override Basis Choose(FoldFitter fitter) => basis;
}

using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Details;

/// <summary>What one participant's maps describe, and how that is fitted in whichever fold the fitter holds.</summary>
internal sealed record DetailPlan(
    ParticipantImages Participant, ScaledFeatures Features, string Method, Func<FoldFitter, IFoldModel> Fit)
{
    /// <summary>Where tables are joined: the same model without each of them.</summary>
    public IReadOnlyList<ReducedFit> Reduced { get; init; } = [];
}

/// <summary>How a model is fitted without one of its tables.</summary>
internal sealed record ReducedFit(string Table, Func<FoldFitter, IFoldModel> Fit);

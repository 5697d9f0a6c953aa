using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>Chooses one basis in each fold, and fits some participants by ridge regression on it.</summary>
/// <param name="key">The series' key, but for the participant.</param>
/// <param name="features">The table to choose from.</param>
/// <param name="scored">The participants to fit.</param>
internal abstract class SharedBasis(SeriesKey key, ScaledFeatures features, IReadOnlyList<ParticipantImages> scored) : Analysis
{
    public sealed override IEnumerable<Output> Outputs =>
        scored.Select(participant => new Output(key with { Participant = participant.Name }, features, IsRidge: true));

    protected ScaledFeatures Features => features;

    public static SeriesKey KeyOf(string kind, ScaledFeatures features, string method) => new(kind, features.Name, "", method);

    public sealed override IEnumerable<IFoldModel> Fit(FoldFitter fitter)
    {
        var basis = Choose(fitter);
        return scored.Select(participant => fitter.Ridge(features, basis, participant));
    }

    protected abstract Basis Choose(FoldFitter fitter);
}

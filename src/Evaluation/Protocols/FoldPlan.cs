using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>The analyses that one pass over the folds runs. A fold's fits depend on no other fold.</summary>
internal sealed class FoldPlan(int stimuli, IReadOnlyList<Analysis> analyses)
{
    private readonly Brain[] _brains = [.. analyses.SelectMany(analysis => analysis.Brains).Distinct()];

    public IReadOnlyList<Fold> Folds { get; } = LeaveTwoOut.Of(stimuli);

    public IReadOnlyList<Analysis> Analyses => analyses;

    /// <summary>One entry per fit of a fold, in order.</summary>
    public IReadOnlyList<(SeriesKey Key, ScaledFeatures Features)> Outputs { get; } =
        [.. analyses.SelectMany(analysis => analysis.Keys.Select(key => (key, analysis.Features)))];

    public PreparedFold Prepare(int fold) => PreparedFold.Of(Split.Without(stimuli, Folds[fold].A, Folds[fold].B), _brains);

    public List<FoldFit> Fit(FoldFitter fitter, PreparedFold fold, CancellationToken cancellation)
    {
        var fits = new List<FoldFit>(Outputs.Count);
        fitter.Begin(fold);
        foreach (var analysis in analyses)
        {
            analysis.Fit(fitter, fold.Split, fits, cancellation);
        }

        return fits;
    }
}

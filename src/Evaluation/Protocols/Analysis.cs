using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>A fit before it is scored. <paramref name="Basis"/> holds columns of the analysis's features.</summary>
internal readonly record struct FoldFit(double Lambda, double? Gap, int[] Basis, CombinedCosine Comparison);

/// <summary>A participant whom ridge regression scores, and the series that the scores go to.</summary>
internal sealed record RidgeTarget(SeriesKey Key, Brain Brain);

/// <summary>Work that is repeated in every fold, and adds one fit to each of its series.</summary>
internal abstract record Analysis(ScaledFeatures Features, IReadOnlyList<RidgeTarget> Targets)
{
    public virtual IEnumerable<SeriesKey> Keys => Targets.Select(target => target.Key);

    public virtual IEnumerable<Brain> Brains => Targets.Select(target => target.Brain);

    public abstract void Fit(FoldFitter fitter, Split split, List<FoldFit> fits, CancellationToken cancellation);

    protected void FitTargets(FoldFitter fitter, int[] basis, List<FoldFit> fits)
    {
        foreach (var target in Targets)
        {
            var gram = fitter.ImageGram(target.Brain);
            var penalty = fitter.Ridge.ChoosePenalty(gram);
            fits.Add(new FoldFit(penalty, null, basis, fitter.Ridge.Compare(gram, penalty)));
        }
    }
}

/// <summary>Ridge on the same columns in every fold. Null means all of them.</summary>
internal sealed record FixedBasis(ScaledFeatures Features, int[]? Columns, IReadOnlyList<RidgeTarget> Targets)
    : Analysis(Features, Targets)
{
    public override void Fit(FoldFitter fitter, Split split, List<FoldFit> fits, CancellationToken cancellation)
    {
        fitter.LoadRidge(Features, Columns);
        FitTargets(fitter, Columns ?? [], fits);
    }
}

/// <summary>Selects on the joined voxels of some participants. Its targets are scored by ridge on that fold's words.</summary>
internal sealed record Selection(
    SeriesKey Key, ScaledFeatures Features, IReadOnlyList<Brain> Joined, int BasisSize, IReadOnlyList<RidgeTarget> Targets)
    : Analysis(Features, Targets)
{
    public override IEnumerable<SeriesKey> Keys => base.Keys.Prepend(Key);

    public override IEnumerable<Brain> Brains => Joined.Concat(base.Brains);

    public override void Fit(FoldFitter fitter, Split split, List<FoldFit> fits, CancellationToken cancellation)
    {
        fitter.StartSolver(Features, Joined, Key.Method);
        var fit = fitter.Solver.Select(BasisSize, cancellation);
        fits.Add(new FoldFit(fit.Lambda, fit.Gap, fit.Support, CombinedCosine.Of(fitter.Images, split, fitter.Predict(fit))));
        if (Targets.Count > 0)
        {
            fitter.LoadRidge(Features, fit.Support);
            FitTargets(fitter, fit.Support, fits);
        }
    }
}

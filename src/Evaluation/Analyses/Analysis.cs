using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>A series that an analysis adds to, the table that its words come from, and whether ridge fits it.</summary>
internal sealed record Output(SeriesKey Key, ScaledFeatures Features, bool IsRidge)
{
    /// <summary>False where images are predicted from other images, so that no new word has a prediction.</summary>
    public bool PredictsFromFeatures { get; init; } = true;
}

/// <summary>Work that is repeated in every fold.</summary>
internal abstract class Analysis
{
    public abstract IEnumerable<Output> Outputs { get; }

    /// <summary>One model per output. Each must be scored before the next is asked for.</summary>
    public abstract IEnumerable<IFoldModel> Fit(FoldFitter fitter);
}

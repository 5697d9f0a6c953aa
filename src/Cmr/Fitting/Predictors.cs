using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>A design matrix X with its decomposition, which all problems on it share.</summary>
/// <param name="columns">X', so that a feature is one row.</param>
internal sealed class Predictors(Dense columns)
{
    public Dense Columns => columns;

    public int Count => columns.Rows;

    /// <summary>Left holds directions among the features, and Right among the samples.</summary>
    public ThinSvd Svd => field ??= new ThinSvd().Decompose(columns, floor: 0);
}

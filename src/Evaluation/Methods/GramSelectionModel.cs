using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Methods;

/// <summary>
/// A selection that was fitted to a factor L of the training images' Gram matrix. Its coefficients are W L for some W, and
/// the same W turns the images themselves into their coefficients.
/// </summary>
internal sealed class GramSelectionModel : MixtureModel
{
    private readonly SparseFit _fit;
    private readonly Dense _coefficientMap;

    public GramSelectionModel(FoldFitter fitter, IReadOnlyList<ParticipantImages> participants, SparseFit fit)
        : base(fitter, participants)
    {
        _fit = fit;
        _coefficientMap = fitter.Factor.DivideOut(fit.Coefficients, fitter.Scratch());
        var columns = fitter.Scratch().SetColumns(fitter.Candidates.HeldOut, fit.Support);
        Mixtures = WithMean(Products.Multiply(columns, _coefficientMap, fitter.Scratch()));
    }

    public override double Lambda => _fit.Lambda;

    public override double? Gap => _fit.Gap;

    public override int[] Words => _fit.Support;

    public override Dense Mixtures { get; }

    protected override (int[] Words, Dense Map) CoefficientMap(int most) => (_fit.Support, _coefficientMap);

    protected override Dense ResidualMap()
    {
        var columns = new Dense().SetColumns(Fitter.Candidates.Training, _fit.Support);
        var fitted = Products.Multiply(columns, _coefficientMap, new Dense());
        return Dense.Of(fitted.Rows, fitted.Rows, (row, column) => (row == column ? 1 : 0) - fitted[row, column]);
    }
}

using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Methods;

internal sealed class RidgeMethod : Method
{
    public override string Name => "Ridge";

    internal override string LongName => "ridge regression";

    internal override string Meaning => "It uses every column of a feature table, and selects none.";

    internal override string Sentence =>
        "A fixed basis, or a table used whole, was fitted by ridge regression on standardised columns, with the penalty " +
        "(10^-2 to 10^4 in half decades) of least leave-one-out error on the training stimuli.";

    internal override IFoldModel Fit(
        FoldFitter fitter, ScaledFeatures features, IReadOnlyList<ParticipantImages> participants, int basisSize) =>
        fitter.Ridge(features, Basis.WholeTable, participants.Single());
}

using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>A method on one participant's own images.</summary>
internal sealed class OwnFit(Method method, ScaledFeatures features, ParticipantImages participant, int basisSize) : Analysis
{
    private readonly ParticipantImages[] _alone = [participant];

    public override IEnumerable<Output> Outputs =>
        [new(new SeriesKey(Kind, features.Name, _alone[0].Name, method.Name), features, IsRidge: method is RidgeMethod)];

    private string Kind => method is SelectingMethod ? SeriesKind.Selection : SeriesKind.Fixed;

    public override IEnumerable<IFoldModel> Fit(FoldFitter fitter) => [method.Fit(fitter, features, _alone, basisSize)];
}

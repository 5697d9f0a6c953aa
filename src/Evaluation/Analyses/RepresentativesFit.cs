using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>Selects on three representatives' joined voxels, and fits those they represent with that fold's words.</summary>
internal sealed class RepresentativesFit(
    SeriesKey key, ScaledFeatures features, Method method, int basisSize, IReadOnlyList<ParticipantImages> joined,
    IReadOnlyList<ParticipantImages> represented) : Analysis
{
    public override IEnumerable<Output> Outputs => represented
        .Select(one => new Output(key with { Protocol = SeriesKind.HeldOut, Participant = one.Name }, features, IsRidge: true))
        .Prepend(new Output(key, features, IsRidge: false));

    public override IEnumerable<IFoldModel> Fit(FoldFitter fitter)
    {
        var selection = method.Fit(fitter, features, joined, basisSize);
        var basis = new Basis(selection.Words);
        yield return selection;
        foreach (var participant in represented)
        {
            yield return fitter.Ridge(features, basis, participant);
        }
    }
}

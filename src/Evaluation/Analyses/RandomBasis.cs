using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>Words drawn anew in each fold. It shows whether choosing mattered.</summary>
internal sealed class RandomBasis(ScaledFeatures features, int basisSize, int seed, IReadOnlyList<ParticipantImages> scored)
    : SharedBasis(KeyOf(SeriesKind.Random, features, Method.Ridge.Name), features, scored)
{
    public const string Sentence = "The random basis was drawn from the candidates anew in each fold.";

    protected override Basis Choose(FoldFitter fitter) =>
        new(Draws.Sample(Features.Words.Count, basisSize, $"{seed} words {fitter.FoldNumber}"));
}

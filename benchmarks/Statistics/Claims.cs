using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Benchmarks.Statistics;

/// <summary>What a study's report would claim.</summary>
/// <param name="Axes">All that were tested. Empty unless the study is a discovery.</param>
/// <param name="Voxels">Per participant, the voxels within the false discovery rate.</param>
internal sealed record Claims(IReadOnlyList<SemanticAxis> Axes, IReadOnlyList<int[]> Voxels)
{
    public int AxesHeld => Axes.Count(axis => axis.Holds);

    public bool HasVoxel => Voxels.Any(own => own.Length > 0);

    public static Claims Of(Experiment experiment, FoldFitter fitter)
    {
        // Under a permutation's purpose, a protocol leaves out its controls, which no map needs.
        var results = (experiment with { Purpose = Purpose.Permutation }).Run(fitter);
        var protocol = experiment.Settings.Protocol;
        var bases = protocol.Conclude(experiment, results, new FoldFitter(), default);
        var builders = protocol.Details(experiment, results, bases)
            .Select(plan => new DetailBuilder(experiment, plan, fitter, default))
            .ToList();
        var details = builders.ConvertAll(builder => builder.Build([]));
        var rates = FalseDiscovery.RatesOf(details.ConvertAll(detail => detail.PValues!));
        return new Claims(
            protocol.SelectsForGroup ? AxisFinder.Find(experiment, builders.ConvertAll(builder => builder.AxisProducts)) : [],
            [.. details.Zip(rates, Found)]);
    }

    private static int[] Found(ParticipantDetail detail, float[] rates) =>
        [.. detail.Voxels.Where((_, entry) => rates[entry] <= CorrelationTest.Level)];
}

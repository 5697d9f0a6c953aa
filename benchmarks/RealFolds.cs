using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>Samples of mitchell-500's folds with open-5000.</summary>
internal sealed class RealFolds
{
    public const int BasisSize = ProtocolSettings.DefaultBasisSize;

    private readonly Experiment _experiment;
    private readonly FoldFitter _fitter = new();

    private RealFolds(Experiment experiment) => _experiment = experiment;

    public int Participants => _experiment.Participants.Count;

    private ScaledFeatures Features => _experiment.Tables[0].Features;

    public static async Task<RealFolds> LoadAsync(Recipe recipe)
    {
        var loaded = await StudyLoader.LoadAsync(
            new StudyInputs { Dataset = "mitchell-500" }, new Progress<ProgressUpdate>(), default);
        var settings = new ProtocolSettings(Protocol.Evaluate) { Recipe = recipe };
        return new RealFolds(Experiment.Of(new StudyData(loaded.Study, loaded.Features), settings, []));
    }

    /// <summary>Evenly spaced over all pairs.</summary>
    public List<PreparedFold> Sample(int count)
    {
        var plan = EvaluateProtocol.OwnFolds(_experiment);
        return [.. Enumerable.Range(0, count).Select(index => plan.Prepare((int)((index + 0.5) * plan.Folds.Count / count)))];
    }

    /// <summary>Selects as a run does, but shares the fold's preparation with no other fit. Returns lambda.</summary>
    public double Select(PreparedFold fold, int participant, Method method) =>
        method.Fit(_fitter.Begin(fold, default), Features, [_experiment.Participants[participant]], BasisSize).Lambda;

    /// <summary>Copies of the training rows as a selection sees them.</summary>
    public (Dense X, Dense Y) Matrices(PreparedFold fold, int participant)
    {
        var candidates = _fitter.Begin(fold, default).Features.CandidatesOf(Features).Columns;
        var images = _fitter.Images.Joined([_experiment.Participants[participant]]);
        return (candidates.Training.Copy(), images.Centred.Training.Copy());
    }

    /// <summary>The task weights that make the Newton solver fit OMR.</summary>
    public static double[] OrdinaryWeights(Dense y) => [.. Enumerable.Repeat(1 / Math.Sqrt(y.Rows), y.Columns)];
}

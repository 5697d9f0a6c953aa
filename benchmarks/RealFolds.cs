using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;

namespace NeuroBasis.Benchmarks;

/// <summary>Samples of mitchell-500's folds with open-5000.</summary>
internal static class RealFolds
{
    public static async Task<Experiment> LoadAsync(Recipe recipe)
    {
        var loaded = await StudyLoader.LoadAsync(
            new StudyInputs { Dataset = "mitchell-500" }, new Progress<ProgressUpdate>(), default);
        return Experiment.Of(loaded.Study, loaded.Features, null, new ProtocolSettings(RunKind.Evaluate) { Recipe = recipe }, []);
    }

    /// <summary>Evenly spaced over all pairs.</summary>
    public static List<PreparedFold> Sample(FoldPlan plan, int count) =>
        [.. Enumerable.Range(0, count).Select(index => plan.Prepare((int)((index + 0.5) * plan.Folds.Count / count)))];
}

using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Pipeline.Tables;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>Of a run's basis sizes, the smallest that is as good as the best.</summary>
internal static class SmallestSize
{
    /// <summary>A size is as good if it keeps this share of the best one's lead over knowing nothing.</summary>
    private const double KeptShare = 0.95;

    /// <summary>Null if the run has one size. R² judges, since accuracy stops rising early, unless the run has none.</summary>
    public static string? Finding(StudyAnalysis study)
    {
        var variance = Score.VarianceExplained;
        Score score = study.Rows.Under(variance, study.Leading) is null ? Score.Cosine : variance;
        var uninformed = score == variance ? variance.Uninformed : AccuracyCharts.Chance(study).Value;
        var curve = DiscoveryTables.Curve(study.Run).FindAll(point =>
            point.Protocol == study.Leading.Protocol && point.Method == study.Leading.Method && point.Score == score);
        if (curve.Count == 0)
        {
            return null;
        }

        var best = curve.MaxBy(Lead)!;
        if (Lead(best) <= 0)
        {
            return $"None of the {curve.Count} sizes does better by {score.Label} than knowing nothing.";
        }

        var smallest = curve.First(point => Lead(point) >= KeptShare * Lead(best));
        var within = $"within {Format.Number(1 - KeptShare, "0%")} of";
        var comparison = smallest == best
            ? $"does best ({Figure(best)}), and no smaller one comes {within} it"
            : $"is the smallest that comes {within} the best ({Figure(smallest)}, against {Figure(best)} with {best.Size})";
        return $"Of the {curve.Count} sizes, a basis of {Format.Count(smallest.Size, "word")} {comparison}. That size was " +
            "chosen afterwards, so its figure leans high.";

        double Lead(CurvePoint point) => point.Values.Average() - uninformed;

        string Figure(CurvePoint point) => $"{score.Label} {Format.Number(point.Values.Average())}";
    }
}

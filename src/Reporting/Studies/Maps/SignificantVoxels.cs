using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>The voxels whose held-out r is above zero at a false discovery rate of 5%.</summary>
internal static class SignificantVoxels
{
    public const string Meaning = "at a false discovery rate (FDR) of 5%";

    public const string Sentence =
        "The held-out correlation of each voxel was given a one-sided t-test, with twice the usual variance where folds share " +
        "stimuli. False discovery rates (Benjamini and Hochberg) had to hold both within a participant and over all of them.";

    /// <summary>The details of a run, each with its rates if it has p-values.</summary>
    public static List<ParticipantDetail> WithRates(IReadOnlyList<ParticipantDetail> details)
    {
        var rates = FalseDiscovery.RatesOf([.. details.Select(detail => detail.PValues ?? [])]);
        return [.. details.Zip(rates, (one, own) => one.PValues is null ? one : one with { FalseDiscoveryRates = own })];
    }

    /// <summary>Per used voxel, its r if that is significant, and otherwise the given value. Null without a test.</summary>
    public static float[]? Quality(ParticipantDetail detail, float otherwise = float.NaN) =>
        detail.FalseDiscoveryRates is { } rates && rates.Any(float.IsFinite)
            ? [.. detail.Quality.Zip(rates, (r, rate) => rate <= CorrelationTest.Level ? r : otherwise)]
            : null;

    /// <summary>How many there are, or why they were not tested.</summary>
    public static string Finding(StudyAnalysis study, IReadOnlyList<ParticipantDetail> details)
    {
        var maps = details.Select(detail => Quality(detail)).OfType<float[]>();
        List<int> counts = [.. maps.Select(map => map.Count(float.IsFinite))];
        if (counts.Count == 0)
        {
            return $"Single voxels were not tested, since {WhyUntested(study, details[0])}.";
        }

        if (counts.Sum() == 0)
        {
            return $"No voxel is predicted better than chance {Meaning}.";
        }

        var withAny = counts.Count(count => count > 0);
        var who = withAny < counts.Count ? $", in {withAny} of the {counts.Count}" : "";
        var each = counts.Count == 1 ? "" : $" That is {Format.Range(counts)} per participant{who}.";
        return $"{Format.Count(counts.Sum())} of {Format.Count(details.Sum(detail => detail.Voxels.Length), "voxel")} are " +
            $"predicted better than chance {Meaning}.{each}";
    }

    private static string WhyUntested(StudyAnalysis study, ParticipantDetail detail)
    {
        if (study.Summary.RunBlocks is not null)
        {
            return "the stimuli are nested in runs";
        }

        return detail.PValues is null
            ? "an earlier version fitted them"
            : $"too few {study.Summary.Folds.UnitName} were held out";
    }
}

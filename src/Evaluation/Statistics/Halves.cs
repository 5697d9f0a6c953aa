using NeuroBasis.Evaluation.Protocols;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>
/// Measures how an accuracy varies with the stimuli, by running the whole protocol again in each half of several random
/// splits. Resampling the scored pairs cannot: a stimulus is also a training row of the other folds.
/// </summary>
internal static class Halves
{
    public const int Splits = 10;
    public const int Count = 2 * Splits;
    public const int FewestStimuli = 12;

    public const string Sentence =
        "For 95% intervals, the stimuli were split at random into halves ten times, and the whole analysis was repeated " +
        "within each half. The variance was a quarter of the mean squared difference between halves (0.6 of it for a " +
        "difference from a brain-free basis), with Student's t on ten degrees of freedom.";

    /// <summary>Half 2s and half 2s + 1 make up split s.</summary>
    public static Experiment Of(Experiment experiment, int half)
    {
        var (settings, size) = (experiment.Settings, experiment.Stimuli / 2);
        var order = Draws.Shuffle(experiment.Stimuli, $"{settings.Seed} halves {half / 2}");
        settings = settings with
        {
            Splitter = settings.Splitter.ForHalf(size),
            OtherBasisSizes = [],
            Seed = Draws.Sample(int.MaxValue, 1, $"{settings.Seed} half {half}")[0],
        };

        // A basis that nearly fills a half's training rows would fit them exactly, which the whole study's does not.
        settings = settings with { BasisSize = Math.Min(settings.Size, Math.Max(1, settings.MostWords(size) / 2)) };
        return experiment.Within([.. order.Skip(half % 2 * size).Take(size).Order()], settings) with { Purpose = Purpose.Half };
    }
}

using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>
/// Measures how a figure varies with the stimuli, by running the whole protocol again in each half of several random splits.
/// Resampling the scored pairs cannot: a stimulus is also a training row of the other folds.
/// </summary>
internal static class Halves
{
    public const int Splits = 10;
    public const int Count = 2 * Splits;
    public const int FewestStimuli = 12;

    public const string Sentence =
        "For 95% intervals, the stimuli were split at random into halves ten times, and the whole analysis was repeated " +
        "within each half. The variance was a quarter of the mean squared difference between halves (0.6 of it for a " +
        "difference from a brain-free basis, and twice as much for R²), with Student's t on ten degrees of freedom.";

    /// <summary>Half 2s and half 2s + 1 make up split s.</summary>
    public static Experiment Of(Experiment experiment, int half)
    {
        var rows = Rows(experiment, half);
        var folds = FoldsOf(experiment, half, rows);
        var settings =
            experiment.Settings with { Splitter = folds.Splitter, OtherBasisSizes = [], Seed = SeedOf(experiment, half) };
        var within = experiment.Within(rows, settings, folds);

        // A basis that nearly fills a half's training rows would fit them exactly, which the whole study's does not.
        var size = Math.Min(settings.Size, Math.Max(1, within.MostWords / 2));
        return within with { Settings = settings with { BasisSize = size }, Purpose = Purpose.Half };
    }

    /// <summary>Throws if the splitter cannot make folds in some half, so that this shows before any long work.</summary>
    public static void Check(Experiment experiment)
    {
        try
        {
            for (var half = 0; half < Count; half++)
            {
                SettingsCheck.CheckConfounds(experiment.Confounds, FoldsOf(experiment, half, Rows(experiment, half)));
            }
        }
        catch (InputException error)
        {
            throw new InputException(
                "--intervals repeats the study within halves of the stimuli, and these are too small. Leave it out, or give " +
                $"more stimuli. The fault within a half: {error.Message}",
                error);
        }
    }

    private static int SeedOf(Experiment experiment, int half) =>
        Draws.Sample(int.MaxValue, 1, $"{experiment.Settings.Seed} half {half}")[0];

    private static FoldSet FoldsOf(Experiment experiment, int half, int[] rows)
    {
        if (rows.Length == 0)
        {
            throw new InputException("It has no stimuli.");
        }

        var stimuli = experiment.Folds.Stimuli.Within(rows);
        return FoldSet.Of(experiment.Folds.Splitter.ForHalf(stimuli), stimuli, SeedOf(experiment, half));
    }

    private static int[] Rows(Experiment experiment, int half)
    {
        var folds = experiment.Folds;
        var units = Partition.Members(folds.Units);
        var strata = folds.Splitter.Strata(folds.Stimuli);
        var order = Draws.Shuffle(units.Length, $"{experiment.Settings.Seed} halves {half / 2}");
        var rows = new List<int>();
        foreach (var stratum in order.GroupBy(unit => strata[units[unit][0]]))
        {
            var size = stratum.Count() / 2;
            rows.AddRange(stratum.Skip(half % 2 * size).Take(size).SelectMany(unit => units[unit]));
        }

        return [.. rows.Order()];
    }
}

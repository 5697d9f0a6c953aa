using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Benchmarks.Coverage;

/// <summary>
/// A kind of simulated study. Its participants stay the same from study to study, and its stimuli are drawn anew, which is
/// the variation that an interval claims to cover.
/// </summary>
/// <param name="Settings">The protocol to run.</param>
/// <param name="Stimuli">Per study.</param>
/// <param name="Signal">The deviation of the signal in a voxel, where that of the noise is about 1.</param>
internal sealed record CoverageSetting(ProtocolSettings Settings, int Stimuli, double Signal)
{
    private const int Voxels = 24;
    private const int Candidates = 24;
    private const int Planted = 3;

    public int Participants { get; init; } = 3;

    /// <summary>Every series' accuracy in one study, with its interval.</summary>
    public Dictionary<SeriesKey, Estimate> Run(int study, FoldFitter fitter)
    {
        // Reproduce refuses k-fold only to stay the paper's protocol, so the splitter is set after the check.
        var checkedWith = Settings with { Seed = study, Splitter = Splitter.LeaveTwoOut };
        var experiment = Experiment.Of(Simulate(study), checkedWith, []);
        experiment = experiment with { Settings = experiment.Settings with { Splitter = Settings.Splitter } };
        var halves = Enumerable.Range(0, Halves.Count).SelectMany(half => Halves.Of(experiment, half).Run(fitter))
            .ToLookup(series => series.Key, series => series.Accuracy);
        return experiment.Run(fitter)
            .Where(series => series.Key.Protocol != SeriesKind.Representatives && halves.Contains(series.Key))
            .ToDictionary(series => series.Key, series => Estimate.Of(series.Key, series.Accuracy, halves[series.Key], Stimuli));
    }

    private static string[] Names(string prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{prefix}{number:D3}")];

    private StudyData Simulate(int study)
    {
        Normal population = new(new Random(0)), sample = new(new Random(study));
        Matrix<double> Draw(Normal source, int rows, int columns) => Matrix<double>.Build.Random(rows, columns, source);

        // Words are correlated through a few topics. Voxels differ in their noise, and share some of it.
        var features = (Draw(sample, Stimuli, 4) * Draw(population, 4, Candidates) / 2) + Draw(sample, Stimuli, Candidates);
        var planted = features.SubMatrix(0, Stimuli, 0, Planted) * Signal / Math.Sqrt(2 * Planted);
        var participants = Names("S", Participants).Select(name =>
        {
            var noise = Draw(sample, Stimuli, Voxels).MapIndexed((_, voxel, value) => value * (0.5 + ((double)voxel / Voxels)))
                + (Draw(sample, Stimuli, 2) * Draw(population, 2, Voxels) / 3);
            var images = (planted * Draw(population, Planted, Voxels)) + noise;
            var mean = images.ColumnSums() / Stimuli;
            return new Participant(name, Voxels, images.MapIndexed((_, voxel, value) => value - mean[voxel]).ToRowMajorArray());
        });
        var table = new FeatureTable(
            "simulated", FeatureKind.Values, Names("word", Candidates), features.ToRowMajorArray(),
            [.. Enumerable.Range(0, Candidates)]);
        return new StudyData(new Study("simulated", Names("noun", Stimuli), [.. participants]), [table]);
    }
}

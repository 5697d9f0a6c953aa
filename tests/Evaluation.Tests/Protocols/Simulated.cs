using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Tests.Protocols;

/// <summary>
/// Small simulated studies whose images follow the first three words.
/// </summary>
internal sealed class Simulated(int seed, int stimuli = 14)
{
    private readonly Normal _normal = new(new Random(seed));

    public Matrix<double> Noise(int rows, int columns) => Matrix<double>.Build.Random(rows, columns, _normal);

    public FeatureTable Counts(int words) => new(
        "counts",
        FeatureKind.Counts,
        Names("word", words),
        Noise(stimuli, words).Map(value => Math.Floor(20 * Math.Exp(value))).ToRowMajorArray(),
        [.. Enumerable.Range(0, words)]);

    public Study Study(FeatureTable table, int participants, int voxels, double signal, int presentations = 0)
    {
        var planted = Matrix<double>.Build.DenseOfRowMajor(stimuli, table.Words.Count, table.Cells)
            .SubMatrix(0, stimuli, 0, 3) / 30;
        return new Study("simulated", Names("noun", stimuli), [.. Names("S", participants).Select(name =>
        {
            var truth = signal * planted * Noise(3, voxels);
            var shown = Enumerable.Range(0, Math.Max(1, presentations))
                .Select(_ => Array.ConvertAll((truth + Noise(stimuli, voxels)).ToRowMajorArray(), value => (float)value));
            return Averaged(name, voxels, [.. shown]);
        })]);
    }

    public static Participant Averaged(string name, int voxels, float[][] presentations)
    {
        var images = Matrix<double>.Build.Dense(
            presentations[0].Length / voxels, voxels, (row, voxel) =>
                presentations.Average(shown => (double)shown[(row * voxels) + voxel]));
        var mean = images.ColumnSums() / images.RowCount;
        return new Participant(name, voxels, images.MapIndexed((_, voxel, value) => value - mean[voxel]).ToRowMajorArray())
        {
            Presentations = presentations.Length > 1 ? presentations : [],
        };
    }

    public static Experiment Experiment(Study study, FeatureTable table, ProtocolSettings settings) =>
        NeuroBasis.Evaluation.Protocols.Experiment.Of(new StudyData(study, [table]), settings, []);

    public static FoldSet Folds(Splitter splitter, int stimuli, int seed) =>
        FoldSet.Of(splitter, new StimulusSet(Names("noun", stimuli)), seed);

    public static List<int[]> HeldOut(Splitter splitter, int stimuli, int seed)
    {
        var folds = Folds(splitter, stimuli, seed);
        return [.. Enumerable.Range(0, folds.Count).Select(folds.HeldOut)];
    }

    /// <summary>The protocol's first pass over the folds.</summary>
    public static FoldPlan Plan(Experiment experiment) => experiment.Steps[0].Plan(experiment, []);

    public static List<Series> Run(Experiment experiment) => Plan(experiment).Run(new FoldFitter());

    private static string[] Names(string prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{prefix}{number:D3}")];
}

using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>
/// Simulated stimuli with features like an embedding's, and images like fMRI's: both follow a few hidden dimensions, weakly, and
/// much of the noise is shared by the voxels.
/// </summary>
internal sealed class SimulatedBrain
{
    private const int Dimensions = 20;
    private const int NoiseSources = 40;

    private readonly Normal _normal = new(new Random(1));
    private readonly Dense _hidden;

    public SimulatedBrain(int stimuli, int columns)
    {
        _hidden = Noise(stimuli, Dimensions);
        Features = Products.Multiply(_hidden, Loadings(Dimensions, columns, 0.5), new Dense()).Add(1, Noise(stimuli, columns));
        Stimuli = [.. Enumerable.Range(1, stimuli).Select(number => $"noun{number:D3}")];
        Words = [.. Enumerable.Range(1, columns).Select(number => $"word{number:D4}")];
    }

    public string[] Stimuli { get; }

    public string[] Words { get; }

    public Dense Features { get; }

    public FeatureTable Table =>
        new("features", FeatureKind.Values, Words, RowByRow(Features), [.. Enumerable.Range(0, Words.Length)]);

    /// <summary>A new participant's presentations of all stimuli, without end. Each overwrites the one before.</summary>
    public IEnumerable<Dense> Presentations(int voxels)
    {
        var signal = Products.Multiply(_hidden, Loadings(Dimensions, voxels, 0.3), new Dense());
        var (shared, images, own) = (Loadings(NoiseSources, voxels, 0.5), new Dense(), Noise(1, 50 * voxels));
        while (true)
        {
            Products.Multiply(Noise(Stimuli.Length, NoiseSources), shared, images, new Addend(signal));
            for (var row = 0; row < images.Rows; row++)
            {
                // Drawing every value anew would take longer than the run that is measured.
                var stretch = own.Row(0).Slice(_normal.RandomSource.Next(49 * voxels), voxels);
                TensorPrimitives.Add(images.Row(row), stretch, images.Row(row));
            }

            yield return images;
        }
    }

    public Participant Participant(string name, int voxels)
    {
        var images = new CentredRows().Load(Presentations(voxels).First(), [.. Enumerable.Range(0, Stimuli.Length)], [], false);
        return new Participant(name, voxels, RowByRow(images.Training));
    }

    private static double[] RowByRow(Dense matrix) =>
        [.. Enumerable.Range(0, matrix.Rows).SelectMany(row => matrix.Row(row).ToArray())];

    private Dense Noise(int rows, int columns) => Dense.Of(rows, columns, (_, _) => _normal.Sample());

    private Dense Loadings(int rows, int columns, double first) =>
        Noise(rows, columns).ScaleRows(row => first / Math.Sqrt(row + 1));
}

using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Demo;

/// <summary>
/// Simulated participants: image = sum over planted words of (the word's feature) x (its patch of brain) + noise,
/// with a noise level of its own for every voxel, which is the setting that CMR is made for.
/// </summary>
internal sealed class DemoStudy
{
    public const int Presentations = 4;
    public const int StableVoxels = 100;

    private const double PatchRadius = 1.3;
    private const double PatchShift = 0.5;
    private const double NoiseSpread = 3;

    // The least noise deviation of each participant, against a patch's peak response of about one.
    private static readonly double[] QuietestNoise = [2.0, 2.1, 2.0, 2.4];

    private readonly double[][] _features;
    private readonly Vector3[] _centres;
    private readonly int[] _seeds;

    /// <param name="words">The columns of the counts, among them the planted words.</param>
    /// <param name="counts">Nouns by words, row-major.</param>
    /// <param name="seed">Decides the patches and the noise.</param>
    public DemoStudy(IReadOnlyList<string> words, double[] counts, int seed)
    {
        var nouns = counts.Chunk(words.Count)
            .Select(row => (Counts: row, Length: Math.Sqrt(row.Sum(count => count * count))))
            .ToList();
        var columns = words.ToList();
        _features = [.. PlantedWords.Select(word => columns.IndexOf(word))
            .Select(column => Standardised([.. nouns.Select(noun => noun.Counts[column] / noun.Length)]))];

        var random = new MersenneTwister(seed, threadSafe: false);
        var cortex = Grid.Cells.Select(DemoBrain.Position)
            .Where(place => place.X > 1 && place.Length() is > 4 and < 6.5f)
            .ToArray();
        _centres = [.. PlantedWords.Select(_ => cortex[random.Next(cortex.Length)])];
        _seeds = [.. Participants.Select(_ => random.Next())];
    }

    public static IReadOnlyList<string> Participants { get; } = ["S1", "S2", "S3", "S4"];

    /// <summary>Words that occur with at least 48 of the 60 nouns, and have no near twin among the candidates.</summary>
    public static IReadOnlyList<string> PlantedWords { get; } =
        ["cut", "eat", "fire", "head", "hold", "open", "red", "small", "wall", "water"];

    public VoxelGrid Grid { get; } = DemoBrain.Grid;

    /// <summary>One participant's images: all nouns in the counts' order, then all again for each later presentation.</summary>
    public double[][] Images(int participant)
    {
        var random = new MersenneTwister(_seeds[participant], threadSafe: false);
        var patches = _centres.Select(centre => Patch(centre, random)).ToArray();
        var noise = Grid.Cells.Select(_ => QuietestNoise[participant] * Math.Pow(NoiseSpread, random.NextDouble())).ToArray();
        var nouns = _features[0].Length;
        var images = new double[Presentations * nouns][];
        for (var shown = 0; shown < images.Length; shown++)
        {
            var image = images[shown] = new double[noise.Length];
            for (var voxel = 0; voxel < image.Length; voxel++)
            {
                image[voxel] = Normal.Sample(random, 0, noise[voxel]);
                for (var word = 0; word < patches.Length; word++)
                {
                    image[voxel] += _features[word][shown % nouns] * patches[word][voxel];
                }
            }
        }

        return images;
    }

    private static double[] Standardised(double[] values)
    {
        var (mean, deviation) = (values.Mean(), values.PopulationStandardDeviation());
        return [.. values.Select(value => (value - mean) / deviation)];
    }

    // A Gaussian bump and its mirror image in the other hemisphere, shifted a little in each participant.
    private double[] Patch(Vector3 centre, Random random)
    {
        float Shift() => (float)Normal.Sample(random, 0, PatchShift);
        var right = centre + new Vector3(Shift(), Shift(), Shift());
        return [.. Grid.Cells.Select(DemoBrain.Position).Select(place =>
            Math.Exp(-Vector3.DistanceSquared(place with { X = Math.Abs(place.X) }, right) / (2 * PatchRadius * PatchRadius)))];
    }
}

using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr;
using NeuroBasis.Data.Loading;
using NeuroBasis.Embeddings;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline;
using NeuroBasis.Reporting;

// Only features 3 and 7 drive the responses.
var x = Matrix<double>.Build.Random(40, 20, seed: 1);
var y = (x.SubMatrix(0, 40, 3, 1) - x.SubMatrix(0, 40, 7, 1)) * Matrix<double>.Build.Dense(1, 5, 1)
    + (0.1 * Matrix<double>.Build.Random(40, 5, seed: 2));

var fit = new Regression(x, y).Select(2);

Console.WriteLine($"Selected {string.Join(" and ", fit.Support)}, with a gap of {fit.Gap:g2}.");

// A whole study in memory, for which the packages must bring the word model's weights and its runtime.
// In these simulated images, even voxels respond to the animals and odd ones to the tools.
string[] stimuli = ["dog", "hammer", "cat", "wrench", "horse", "drill", "rabbit", "shovel", "tiger", "axe"];
var noise = Matrix<double>.Build.Random(stimuli.Length, 20, seed: 3);
var images = noise.MapIndexed((stimulus, voxel, value) => ((stimulus + voxel) % 2 == 0 ? 1 : 0) + (0.1 * value));
File.WriteAllLines("words.txt", ["animal", "tool", "cloud", "music", "justice", "yellow"]);
var spec = new StudySpec
{
    Protocol = Protocol.Discover,
    Images = [new NamedMatrix { Name = "simulated", Stimuli = stimuli, Rows = images.ToRowArrays() }],
    Features = [new FeatureSource("similarity", "words.txt")],
    WordModel = new MiniLm(),
    BasisSize = 2,
    DataDirectory = "cache",
};
var results = await StudyRunner.RunAsync(spec, "run");
RunReports.Write("run");
var basis = File.ReadAllLines("run/basis.txt");
Console.WriteLine($"Discovered {string.Join(" and ", basis)}.");

var hasDiscovered = results.Failure is null && basis.Contains("animal") && File.Exists("run/index.html");
return fit.Converged && fit.Support.SequenceEqual([3, 7]) && hasDiscovered ? 0 : 1;

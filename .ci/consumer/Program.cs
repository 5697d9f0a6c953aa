using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr;
using NeuroBasis.Data;
using NeuroBasis.Embeddings;

// Only features 3 and 7 drive the responses.
var x = Matrix<double>.Build.Random(40, 20, seed: 1);
var y = (x.SubMatrix(0, 40, 3, 1) - x.SubMatrix(0, 40, 7, 1)) * Matrix<double>.Build.Dense(1, 5, 1)
    + (0.1 * Matrix<double>.Build.Random(40, 5, seed: 2));

var fit = new Regression(x, y).Select(2);

Console.WriteLine($"Selected {string.Join(" and ", fit.Support)}, with a gap of {fit.Gap:g2}.");

// The package must bring the word model's weights and its runtime.
var vectors = new MiniLm().Embed(["dog", "puppy", "bridge"], new Progress<ProgressUpdate>(), CancellationToken.None);
var words = Matrix<float>.Build.DenseOfRowArrays(vectors).NormalizeRows(2);
var cosines = words * words.Row(0);
Console.WriteLine($"The cosine of dog is {cosines[1]:f2} with puppy, and {cosines[2]:f2} with bridge.");

return fit.Converged && fit.Support.SequenceEqual([3, 7]) && cosines[1] > cosines[2] ? 0 : 1;

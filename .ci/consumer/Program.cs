using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr;

// Only features 3 and 7 drive the responses.
var x = Matrix<double>.Build.Random(40, 20, seed: 1);
var y = (x.SubMatrix(0, 40, 3, 1) - x.SubMatrix(0, 40, 7, 1)) * Matrix<double>.Build.Dense(1, 5, 1)
    + (0.1 * Matrix<double>.Build.Random(40, 5, seed: 2));

var fit = new Regression(x, y).Select(2);

Console.WriteLine($"Selected {string.Join(" and ", fit.Support)}, with a gap of {fit.Gap:g2}.");
return fit.Converged && fit.Support.SequenceEqual([3, 7]) ? 0 : 1;

using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace NeuroBasis.Cmr.Tests.Estimators;

/// <summary>The example of docs/library.md.</summary>
public sealed class LibraryExample
{
    [Fact]
    public void Runs_and_is_what_the_docs_show()
    {
        // example
        // 100 samples of 50 features. Features 3 and 17 drive four tasks, whose noise differs tenfold.
        var normal = new Normal(new Random(1));
        var x = Matrix<double>.Build.Random(100, 50, normal);
        double[] noise = [0.1, 0.2, 0.5, 1];
        var y = Matrix<double>.Build.Dense(100, 4, (i, k) => (2 * x[i, 3]) - x[i, 17] + (noise[k] * normal.Sample()));

        var regression = new Regression(x, y, new RegressionOptions { Loss = Loss.Calibrated, Penalty = Penalty.L12 });
        var two = regression.Select(2);                     // two.Support is [3, 17]
        var fit = regression.CrossValidate(folds: 5).Fit;   // fit.NoiseLevels is near noise
        if (!fit.Converged)
        {
            throw new InvalidOperationException($"The duality gap is {fit.Gap}.");
        }

        var predicted = fit.Predict(x);
        // end

        Assert.Equal([3, 17], two.Support);
        Assert.All(noise.Zip(fit.NoiseLevels), pair => Assert.InRange(pair.Second / pair.First, 0.8, 1.2));
        Assert.InRange((y - predicted).FrobeniusNorm() / y.FrobeniusNorm(), 0, 0.3);

        var source = File.ReadLines(Locations.InRepository("tests/Cmr.Tests/Estimators/LibraryExample.cs"))
            .Select(line => line.Length > 8 ? line[8..] : "")
            .SkipWhile(line => line != "// example").Skip(1).TakeWhile(line => line != "// end");
        var docs = File.ReadAllText(Locations.InRepository("docs/library.md"));
        Assert.Contains(string.Join('\n', source) + "\n```", docs, StringComparison.Ordinal);
    }
}

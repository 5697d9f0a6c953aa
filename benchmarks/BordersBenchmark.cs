using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Simulation;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>What the projects gain by sharing internals: each internal way beside the public one that it stands in for.</summary>
internal sealed class BordersBenchmark : IBenchmarkCommand
{
    private static readonly RegressionOptions AsGiven = new() { Intercept = false, Standardize = false };

    public string Name => "borders";

    public string Description => "Cmr.Fast against the public Regression, and Numerics against MathNet.";

    public async Task RunAsync()
    {
        Control.UseSingleThread();
        Console.WriteLine($"One thread; {Simd.Name} kernels.");
        CompareSelections(await RealFolds.LoadAsync(Recipe.Paper));
        CompareValidations();
        CompareAlgebra();
    }

    private static void CompareSelections(RealFolds real)
    {
        var folds = real.Sample(real.Participants).Select(real.Matrices).ToList();
        var plain = folds.ConvertAll(fold => (X: ToMathNet(fold.X), Y: ToMathNet(fold.Y)));
        var selector = new Selector();
        Compare(
            "A CMR selection on a real fold",
            ("Selector", 20 * folds.Count, call =>
            {
                selector.Load(folds[call % folds.Count].X);
                selector.SelectCalibrated(folds[call % folds.Count].Y, RealFolds.BasisSize, default);
            }
        ),
            ("Regression.Select", folds.Count, call =>
                new Regression(plain[call].X, plain[call].Y, AsGiven).Select(RealFolds.BasisSize)));
    }

    private static void CompareValidations()
    {
        var (scenario, random) = (Scenario.Of(1), new Random(1));
        Dense features = Sample.Normals(scenario.Features, scenario.Samples, random);
        Dense tasks = Sample.Normals(scenario.Tasks, scenario.Samples, random), predicted = new();
        Matrix<double> x = ToMathNet(features.Transposed()), y = ToMathNet(tasks.Transposed());
        var options = AsGiven with { Penalty = scenario.Penalty };
        var top = new Regression(x, y, options).LambdaMax;
        double[] lambdas = [.. Enumerable.Range(1, 5).Select(step => top / Scenario.GridRatio(step))];
        var design = new SharedDesign(features, options.Penalty, options.Tolerance);
        Compare(
            "Five fits of the size of simulated Table 1",
            ("SharedDesign", 5, _ => design.Validate(tasks, options.Loss, lambdas, ValidationWalk.Whole(5), Error, default)),
            ("Regression.Validate", 5, _ => new Regression(x, y, options).Validate(x, y, lambdas)));

        double Error(Coefficients coefficients) => coefficients.Predict(features, predicted).Distance(tasks);
    }

    private static void CompareAlgebra()
    {
        var (random, result, eigen) = (new Random(1), new Dense(), new SymmetricEigen());
        foreach (var (rows, inner, columns, calls) in new[] { (40, 58, 500, 200), (648, 648, 648, 1) })
        {
            Dense a = Sample.Normals(rows, inner, random), b = Sample.Normals(inner, columns, random);
            Matrix<double> left = ToMathNet(a), right = ToMathNet(b), product = left * right;
            Compare(
                $"Product, {rows} x {inner} by {inner} x {columns}",
                ("Numerics", 50 * calls, _ => Products.Multiply(a, b, result)),
                ("MathNet", calls, _ => left.Multiply(right, product)));
        }

        var gram = Products.Gram(Sample.Normals(25, 58, random), new Dense());
        var plainGram = ToMathNet(gram);
        Compare(
            "Eigendecomposition, 25 x 25",
            ("Numerics", 10_000, _ => eigen.Decompose(gram)),
            ("MathNet", 2_000, _ => plainGram.Evd(Symmetricity.Symmetric)));
    }

    private static void Compare(
        string work, (string Name, int Calls, Action<int> Call) inner, (string Name, int Calls, Action<int> Call) outer)
    {
        double fast = Measure.SecondsPerCall(inner.Calls, inner.Call), slow = Measure.SecondsPerCall(outer.Calls, outer.Call);
        Console.WriteLine(
            $"{work}: {inner.Name} {fast * 1e3:G3} ms; {outer.Name} {slow * 1e3:G3} ms, {slow / fast:F1} times as long");
    }

    private static Matrix<double> ToMathNet(Dense matrix) =>
        Matrix<double>.Build.Dense(matrix.Rows, matrix.Columns, (row, column) => matrix[row, column]);
}

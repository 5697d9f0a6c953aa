using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Newton;
using NeuroBasis.Cmr.Tests.Kernels;

namespace NeuroBasis.Cmr.Tests.Newton;

/// <summary>A planted problem with correlated columns and unequal noise, and its gap by plain matrix algebra.</summary>
internal sealed record SparseProblem(Matrix<double> X, Matrix<double> Y, double[] TaskWeights)
{
    public static SparseProblem Planted(int samples, int words, int tasks, string loss, int seed, double noise = 1)
    {
        var x = Plain.Random(samples, words, seed)
            + (0.7 * Plain.Random(samples, 2, seed + 1) * Plain.Random(2, words, seed + 2));
        var planted = Math.Min(4, words);
        var levels = Vector<double>.Build.Dense(tasks, task => Math.Pow(2, (task % 5) - 2));
        var y = (x.SubMatrix(0, samples, 0, planted) * Plain.Random(planted, tasks, seed + 3))
            + (noise * Plain.Random(samples, tasks, seed + 4) * Matrix<double>.Build.DiagonalOfDiagonalVector(levels));
        double[] weights = loss switch
        {
            "cmr" => [],
            "omr" => [.. levels.Select(_ => 1 / Math.Sqrt(samples))],
            _ => [.. levels.Select(level => 1 / (level * Math.Sqrt(samples)))],
        };
        return new SparseProblem(x, y, weights);
    }

    public NewtonSolver Start(NewtonSolver? solver = null)
    {
        solver ??= new NewtonSolver();
        solver.Start(new Design().Load(X.ToDense()), Y.ToDense(), TaskWeights);
        return solver;
    }

    public Matrix<double> AllCoefficients(SparseFit fit)
    {
        var all = Matrix<double>.Build.Dense(X.ColumnCount, Y.ColumnCount);
        foreach (var (row, word) in fit.Support.Index())
        {
            all.SetRow(word, fit.Coefficients.Row(row).ToArray());
        }

        return all;
    }

    /// <summary>From the coefficients alone, unless a dual point is given.</summary>
    public double Gap(SparseFit fit, Matrix<double>? dualPoint = null)
    {
        var coefficients = AllCoefficients(fit);
        var residual = Y - (X * coefficients);
        var norms = residual.ColumnNorms(2);
        var isCmr = TaskWeights.Length == 0;
        var primal = norms.Select((norm, task) => isCmr ? norm : TaskWeights[task] * norm * norm).Sum()
            + (fit.Lambda * coefficients.RowNorms(2).Sum());
        var u = dualPoint ?? residual.MapIndexed((_, task, value) => isCmr ? value / norms[task] : 2 * TaskWeights[task] * value);
        u /= Math.Max(X.TransposeThisAndMultiply(u).RowNorms(2)
            .Maximum() / fit.Lambda, isCmr ? Math.Max(1, u.ColumnNorms(2).Maximum()) : 1);
        var dual = u.PointwiseMultiply(Y).RowSums().Sum()
            - (isCmr ? 0 : u.ColumnNorms(2).Select((norm, task) => norm * norm / (4 * TaskWeights[task])).Sum());
        return (primal - dual) / primal;
    }
}

using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr;

/// <summary>A fitted model with its certificate. Check <see cref="Converged"/> before relying on it.</summary>
public sealed class RegressionFit
{
    private readonly Solution _solution;
    private readonly int[] _tasks, _support;
    private readonly int _features;

    internal RegressionFit(Solution solution, PreparedData data)
    {
        var (x, y, solved) = (data.Features, data.Tasks, data.Expand(solution.Coefficients));
        (_solution, _tasks, _features) = (solution, y.Kept, x.Means.Length);
        Converged = solution.Gap <= data.Options.Tolerance;
        Size = data.Options.Penalty.Create().Size(solution.Coefficients.Rows);
        _support = [.. solved.Support.Select(feature => x.Kept[feature])];
        SupportRows = new Dense(Support.Count, y.Means.Length);
        Intercepts = Vector<double>.Build.DenseOfArray(y.Means);
        NoiseLevels = Vector<double>.Build.Dense(y.Means.Length);
        foreach (var (kept, task) in _tasks.Index())
        {
            NoiseLevels[task] = solution.ResidualNorms[kept] / Math.Sqrt(solution.Dual.Columns);
            for (var row = 0; row < Support.Count; row++)
            {
                SupportRows[row, task] = solved.Rows[row, kept] / x.Scales[Support[row]];
                Intercepts[task] -= SupportRows[row, task] * x.Means[Support[row]];
            }
        }
    }

    /// <summary>The weight of the penalty.</summary>
    public double Lambda => _solution.Lambda;

    /// <summary>B: features by tasks, in the input's units.</summary>
    public Matrix<double> Coefficients => field ??= Spread(_features, Intercepts.Count, Support.Count, (matrix, row) =>
        matrix.SetRow(Support[row], SupportRows.Row(row).ToArray()));

    /// <summary>One per task. Zero without <see cref="RegressionOptions.Intercept"/>.</summary>
    public Vector<double> Intercepts { get; }

    /// <summary>The features with any coefficient other than zero, ascending.</summary>
    public IReadOnlyList<int> Support => _support;

    /// <summary>What the penalty keeps small: the number of features in use or, for the nuclear norm, the rank.</summary>
    public int Size { get; }

    /// <summary>The estimated deviation of each task's noise, ||r_k|| / sqrt(n): the paper's equation 14.</summary>
    public Vector<double> NoiseLevels { get; }

    /// <summary>Loss plus lambda times penalty, on the centred and standardised data.</summary>
    public double Objective => _solution.Objective;

    /// <summary>The relative duality gap. No coefficients have an objective below Objective * (1 - Gap).</summary>
    public double Gap => _solution.Gap;

    /// <summary>Whether <see cref="Gap"/> is within <see cref="RegressionOptions.Tolerance"/>.</summary>
    public bool Converged { get; }

    /// <summary>
    /// U: samples by tasks, the feasible dual point that proves <see cref="Gap"/> on the centred and standardised data. Where
    /// a residual is zero it cannot be worked out from the coefficients.
    /// </summary>
    public Matrix<double> DualPoint => field ??= Spread(_solution.Dual.Columns, Intercepts.Count, _tasks.Length, (matrix, kept) =>
        matrix.SetColumn(_tasks[kept], _solution.Dual.Row(kept).ToArray()));

    // The rows of B that are in the support.
    private Dense SupportRows { get; }

    /// <summary>One row of <see cref="Coefficients"/>, without building that whole matrix.</summary>
    /// <param name="feature">A column of the training data's x.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such feature.</exception>
    public double[] CoefficientsOf(int feature)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(feature);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(feature, _features);
        var row = Array.BinarySearch(_support, feature);
        return row >= 0 ? SupportRows.Row(row).ToArray() : new double[Intercepts.Count];
    }

    /// <summary>Predicts all tasks, with a row per row of <paramref name="x"/>.</summary>
    /// <param name="x">Samples by features, in the units of the training data.</param>
    /// <exception cref="ArgumentException">
    /// The number of columns differs from the training data's, or a value is not finite.
    /// </exception>
    public Matrix<double> Predict(Matrix<double> x)
    {
        Require.Finite(x);
        Require.Count(x.ColumnCount, _features, "columns", nameof(x));
        var product = Products.Multiply(
            Dense.Of(x.RowCount, Support.Count, (row, i) => x.At(row, Support[i])), SupportRows, new Dense());
        return Matrix<double>.Build.Dense(x.RowCount, Intercepts.Count, (row, task) => product[row, task] + Intercepts[task]);
    }

    private static Matrix<double> Spread(int rows, int columns, int count, Action<Matrix<double>, int> place)
    {
        var matrix = Matrix<double>.Build.Dense(rows, columns);
        for (var i = 0; i < count; i++)
        {
            place(matrix, i);
        }

        return matrix;
    }
}

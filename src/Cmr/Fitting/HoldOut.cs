using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>Training samples, and the held-out samples that judge their fits.</summary>
internal sealed record HoldOut(PreparedData Training, Matrix<double> X, Matrix<double> Y)
{
    /// <summary>Each is made when it is reached, so that only one copy of the data is alive.</summary>
    public static IEnumerable<HoldOut> Folds(Matrix<double> x, Matrix<double> y, RegressionOptions options, int folds, int seed)
    {
        var order = Combinatorics.GeneratePermutation(x.RowCount, new Random(seed));
        return Enumerable.Range(0, folds).Select(fold =>
        {
            var rows = Enumerable.Range(0, order.Length).ToLookup(row => order[row] % folds == fold);
            int[] training = [.. rows[false]], heldOut = [.. rows[true]];
            var prepared = new PreparedData(Take(x, training), Take(y, training), options);
            return new HoldOut(prepared, Take(x, heldOut), Take(y, heldOut));
        });
    }

    private static Matrix<double> Take(Matrix<double> matrix, int[] rows) =>
        Matrix<double>.Build.Dense(rows.Length, matrix.ColumnCount, (row, column) => matrix.At(rows[row], column));
}

using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Arrays;

internal static class SparseMatrix
{
    private const long CellsPerStoredValue = 1000;

    /// <summary>Expands MATLAB's compressed columns.</summary>
    public static NumericArray ToDense(
        string place, int[] shape, double[] rows, double[] columnStarts, double[] values, ArrayBudget budget)
    {
        if (shape is not [var rowCount, var columnCount] || columnStarts.Length != columnCount + 1L)
        {
            throw new InvalidDataException("a sparse matrix disagrees with its size");
        }

        var count = ArrayLimits.Count(place, shape);
        var allowed = Math.Max(ArrayLimits.SparseCells, CellsPerStoredValue * values.Length);
        Limits.Require(count, allowed, place, "cells in so sparse a matrix");
        budget.AddValues(count);
        var dense = new double[count];
        for (var column = 0; column < columnCount; column++)
        {
            var end = Index(columnStarts[column + 1], Math.Min(rows.Length, values.Length));
            for (var entry = Index(columnStarts[column], end); entry < end; entry++)
            {
                dense[Index(rows[entry], rowCount - 1) + (column * rowCount)] = values[entry];
            }
        }

        return new NumericArray(place, shape, dense);
    }

    private static int Index(double value, int largest) =>
        value >= 0 && value <= largest ? (int)value : throw new InvalidDataException("a sparse matrix has an index out of range");
}

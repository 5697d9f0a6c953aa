namespace NeuroBasis.Numerics;

/// <summary>Matrix products. Each reshapes and returns its result, which must not be one of its factors.</summary>
internal static class Products
{
    /// <summary>result = A B</summary>
    public static Dense Multiply(Dense a, Dense b, Dense result) => Combine(a, transposed: false, b, result);

    /// <summary>result = A' B</summary>
    public static Dense TransposeMultiply(Dense a, Dense b, Dense result) => Combine(a, transposed: true, b, result);

    /// <summary>result = A B'</summary>
    public static Dense MultiplyTranspose(Dense a, Dense b, Dense result)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Columns, a.Columns);
        Simd.Run(new RowDotKernel(a, b, result.Reshape(a.Rows, b.Rows).Clear(), Symmetric: false));
        return result;
    }

    /// <summary>result = A A'</summary>
    public static Dense Gram(Dense a, Dense result)
    {
        Simd.Run(new RowDotKernel(a, a, result.Reshape(a.Rows, a.Rows).Clear(), Symmetric: true));
        return result;
    }

    private static Dense Combine(Dense a, bool transposed, Dense b, Dense result)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Rows, transposed ? a.Rows : a.Columns);
        Simd.Run(new RowCombinationKernel(a, transposed, b, result.Reshape(transposed ? a.Columns : a.Rows, b.Columns)));
        return result;
    }
}

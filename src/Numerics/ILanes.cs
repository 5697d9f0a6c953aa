namespace NeuroBasis.Numerics;

/// <summary>
/// Arithmetic on one vector of doubles. A kernel is written once against it, and the JIT specialises it for AVX-512,
/// AVX2, or the portable 128-bit vectors that also serve Arm.
/// </summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>
    /// How many vectors of sums a kernel keeps for each of four rows: three, or two where sixteen registers must also hold
    /// the result of an unfused multiplication.
    /// </summary>
    static virtual int TileVectors => 3;

    static abstract TSelf Load(double* source);

    static abstract TSelf Fill(double value);

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    /// <summary>left * right + addend, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Sqrt(TSelf value);

    static abstract bool AllAtMost(TSelf left, TSelf right);

    static abstract double Sum(TSelf value);

    /// <summary>Fills the same bits with twice as many single-precision lanes.</summary>
    static abstract TSelf FillSingle(float value);

    /// <summary><see cref="MultiplyAdd"/> on single-precision lanes.</summary>
    static abstract TSelf MultiplyAddSingle(TSelf left, TSelf right, TSelf addend);

    static abstract void Store(double* target, TSelf value);
}

namespace NeuroBasis.Data.Arrays;

/// <summary>Numbers that stay in their file until they are enumerated, so that an array need not fit in memory.</summary>
/// <param name="Place">The file and variable, for messages.</param>
/// <param name="Shape">The size along each dimension.</param>
/// <param name="IsRowMajor">Whether the last index runs fastest, and not the first.</param>
/// <param name="Blocks">
/// All values in stored order. Each enumeration reads anew, and a block lasts until the next. A slow reader gives empty blocks
/// meanwhile, so that its caller can show progress and stop.
/// </param>
internal sealed record StoredArray(string Place, int[] Shape, bool IsRowMajor, IEnumerable<ReadOnlyMemory<double>> Blocks)
{
    /// <summary>Whether the values had to be read whole, and are in memory.</summary>
    public bool IsHeld { get; private init; }

    public static StoredArray Holding(NumericArray array) =>
        new(array.Place, [.. array.Shape], array.IsRowMajor, [array.Values]) { IsHeld = true };

    public static double[] Join(IEnumerable<ReadOnlyMemory<double>> blocks, int count)
    {
        var (values, filled) = (GC.AllocateUninitializedArray<double>(count), 0);
        foreach (var block in blocks)
        {
            block.CopyTo(values.AsMemory(filled));
            filled += block.Length;
        }

        return filled == count ? values : throw new EndOfStreamException();
    }
}

using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Arrays;

/// <summary>What one variable or image may hold. docs/formats.md lists the main limits.</summary>
internal static class ArrayLimits
{
    /// <summary>Numbers or characters of a variable that is read whole, after decompression.</summary>
    public const int Values = Limits.Cells;

    /// <summary>Numbers of an array or series that is read in blocks, before any mask.</summary>
    public const long StoredValues = 16_000_000_000;

    /// <summary>Voxels in one image, before any mask: 512 cubed.</summary>
    public const int Voxels = 1 << 27;

    /// <summary>Variables in a file, and cells, fields or names in a variable.</summary>
    public const int Items = 1_000_000;

    public const int Dimensions = 32;
    public const int NameBytes = 4096;

    /// <summary>Deflate cannot expand further, so a larger declared size proves damage before anything is allocated.</summary>
    public const int DeflateRatio = 1032;

    /// <summary>A sparse matrix is made dense if it has at most this many cells, or one in a thousand is stored.</summary>
    public const int SparseCells = 10_000_000;

    /// <summary>The number of values in an array of this shape.</summary>
    public static int Count(string place, IEnumerable<int> shape) => (int)Product(place, shape, Values);

    /// <summary>The same for an array that is read in blocks.</summary>
    public static long StoredCount(string place, IEnumerable<int> shape) => Product(place, shape, StoredValues);

    public static void CheckValues(string place, long count) => Limits.Require(count, Values, place, "values");

    public static void CheckItems(string place, long count) => Limits.Require(count, Items, place, "variables, cells or names");

    public static void CheckDepth(string place, int depth) => Limits.Require(depth, Limits.Nesting, place, "levels of nesting");

    private static long Product(string place, IEnumerable<int> shape, long limit)
    {
        var count = 1L;
        foreach (var size in shape)
        {
            var product = (double)count * (size >= 0 ? size : throw new InvalidDataException("an array has a negative size"));
            Limits.Require(count = (long)product, limit, place, "values");
        }

        return count;
    }
}

/// <summary>Applies the limits to the sum of everything inside one variable.</summary>
internal sealed class ArrayBudget(string place)
{
    private long _values;
    private long _items;

    public void AddValues(long count) => ArrayLimits.CheckValues(place, _values += count);

    public void AddItems(long count) => ArrayLimits.CheckItems(place, _items += count);
}

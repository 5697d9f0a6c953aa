using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>The sizes past which input is refused. docs/formats.md lists the main ones.</summary>
internal static class Limits
{
    /// <summary>Numbers held in memory from one table or array: 2 GB as doubles.</summary>
    public const int Cells = 250_000_000;

    public const int Columns = 2_000_000;

    /// <summary>Characters in a line of text.</summary>
    public const int LineLength = 16_000_000;

    public const int NameLength = 1_000;

    /// <summary>Characters in any cell of a workbook or Parquet file, such as a note. Excel allows as many.</summary>
    public const int CellLength = 32_767;

    public const int Stimuli = 2_000;

    /// <summary>The size of a feature. Its fourth power is still finite.</summary>
    public const double Magnitude = 1e60;

    /// <summary>Levels of JSON objects, or of MAT cells and structures.</summary>
    public const int Nesting = 32;

    /// <summary>Bytes of a manifest or word list, which are read whole.</summary>
    public const int SmallFileBytes = 64 << 20;

    /// <summary>Bytes that one compressed file may expand to.</summary>
    public const long DecompressedBytes = 64L << 30;

    /// <summary>Any file may expand to this many bytes; past it, only to <see cref="CompressionRatio"/> times its size.</summary>
    public const long FreelyDecompressedBytes = 512L << 20;

    public const int CompressionRatio = 500;

    /// <summary>The bytes that a compressed file of this size may expand to.</summary>
    public static long ExpansionOf(long compressedBytes) =>
        Math.Clamp(compressedBytes * CompressionRatio, FreelyDecompressedBytes, DecompressedBytes);

    /// <summary>The characters of text that a compressed file of this size may put into memory at once.</summary>
    public static long TextOf(long compressedBytes) => Math.Max(SmallFileBytes, compressedBytes * CompressionRatio);

    /// <summary>Refuses, for example, "x.csv has more than 2,000,000 columns".</summary>
    public static void Require(long count, long limit, string path, string things)
    {
        if (count < 0 || count > limit)
        {
            throw new InputException(Refusal(limit, path, things));
        }
    }

    public static string Refusal(long limit, string path, string things) => FormattableString.Invariant(
        $"{path} has more than {limit:N0} {things}, which is the limit. Check that it is the right file, or reduce it.");
}

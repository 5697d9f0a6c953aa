using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>
/// A .nii file or a .hdr and .img pair, perhaps gzipped. Only the header is read until the values are asked for.
/// </summary>
/// <param name="Path">The file with the header.</param>
/// <param name="DataPath">The file with the values.</param>
/// <param name="Header">The header.</param>
internal sealed record NiftiImage(string Path, string DataPath, NiftiHeader Header)
{
    public static bool HasExtension(string path) => ByteInput.Extension(path) is ".nii" or ".hdr" or ".img";

    /// <summary>For a pair's .img, its .hdr. Any other path is returned as it is.</summary>
    public static string HeaderPath(string path) => ByteInput.Extension(path) == ".img" ? Twin(path, ".hdr") : path;

    public static NiftiImage Open(string path)
    {
        path = HeaderPath(path);
        var isPair = ByteInput.Extension(path) == ".hdr";
        using var file = ByteInput.Open(path);
        var header = BinaryFile.Guard(path, () => NiftiHeader.Read(path, ByteSource.Over(file, path), isPair));
        var image = new NiftiImage(path, isPair ? Twin(path, ".img") : path, header);
        using var data = image.OpenData();
        var bytes = ArrayLimits.StoredCount(path, header.Sizes) * ByteSource.SizeOf(header.Type);
        return BinaryFile.Guard(image.DataPath, () =>
        {
            ByteSource.Over(data, image.DataPath).Require(header.DataOffset + bytes);
            return image;
        });
    }

    /// <summary>The scaled values in stored order.</summary>
    public IEnumerable<ReadOnlyMemory<double>> Blocks() => BinaryFile.GuardEach(DataPath, ScaledBlocks());

    public ImageSeries Volumes()
    {
        // AFNI puts a series of estimates along the fifth dimension, and leaves the fourth at one.
        var count = Header.Sizes[3..].Count(size => size > 1) <= 1
            ? Header.Sizes[3..].Max()
            : throw new InputException($"{Path} is {ArrayValue.Describe(Header.Sizes)}; at most four dimensions can be read.");
        ArrayLimits.CheckItems(Path, count);
        return ImageSeries.ImageByImage(count, ImageSpace.Of(Header.Volume), Blocks());
    }

    private static string Twin(string path, string extension)
    {
        var stem = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(path) ?? "", ByteInput.Stem(path));
        string[] spellings = [stem + extension, stem + extension + ".gz", stem + extension.ToUpperInvariant()];
        return Array.Find(spellings, File.Exists) ?? spellings[0];
    }

    // A bare .img can start with gzip's two bytes by chance.
    private Stream OpenData() => DataPath != Path && !DataPath.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
        ? ByteInput.OpenStored(DataPath)
        : ByteInput.Open(DataPath);

    private IEnumerable<ReadOnlyMemory<double>> ScaledBlocks()
    {
        using var data = OpenData();
        var source = ByteSource.Over(data, DataPath);
        source.IsBigEndian = Header.IsBigEndian;
        source.SkipTo(Header.DataOffset);
        foreach (var block in source.ReadBlocks(Header.Type, ArrayLimits.StoredCount(Path, Header.Sizes)))
        {
            if (Header is not { Slope: 1, Intercept: 0 })
            {
                var values = MemoryMarshal.AsMemory(block).Span;
                TensorPrimitives.Multiply(values, Header.Slope, values);
                TensorPrimitives.Add(values, Header.Intercept, values);
            }

            yield return block;
        }
    }
}

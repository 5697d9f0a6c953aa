using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>A mask or an atlas, laid over a participant's voxels.</summary>
/// <param name="Values">Its value at each voxel, which is zero where it does not reach.</param>
/// <param name="LabelOf">The name that its file gives to a voxel's value, if any.</param>
internal sealed record Overlay(double[] Values, Func<int, string?> LabelOf)
{
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The distinct values of the whole file, where that may reach beyond the participant's voxels.</summary>
    public IEnumerable<StoredRegion>? Stored { get; init; }

    public bool IsResampled { get; init; }

    /// <summary>For responses that are a bare array: their volume, now with the overlay's place in the world.</summary>
    public Volume? Placed { get; init; }

    public static Overlay Labelled(double[] values, IReadOnlyDictionary<double, string> labels) =>
        new(values, voxel => labels.GetValueOrDefault(values[voxel]));

    public static Overlay Of(VoxelRegions regions) => Labelled(
        Array.ConvertAll(regions.OfVoxel, region => region + 1.0),
        regions.Names.Index().ToDictionary(region => region.Index + 1.0, region => region.Item));

    public static Overlay Read(string path, Recording recording, ReadOptions options)
    {
        if (Conversions.IsNeeded(path))
        {
            throw Conversions.Refusal(path);
        }

        var image = NiftiImage.HasExtension(path) ? NiftiImage.Open(path) : null;
        return image is { Header.IsCifti: false } ? VolumeOverlay.Read(image, recording, options)
            : image is not null ? SurfaceOverlay.Read([(path, CiftiFile.Open(image))], recording)
            : ByteInput.Extension(path) == ".gii" ? SurfaceOverlay.ReadGifti(path, recording)
            : PerVoxel(path, recording, options);
    }

    /// <summary>The values of a file that has to hold one map.</summary>
    public static double[] OnlyMap(string path, ImageSeries maps) =>
        maps.Count == 1 ? maps.ReadFirst() : throw new InputException(
            $"{path} has {maps.Count} volumes or maps, but a mask or an atlas has one. Of a probabilistic atlas, give labels.");

    private static Overlay PerVoxel(string path, Recording recording, ReadOptions options)
    {
        var values = ByteInput.Extension(path) == ".npy"
            ? NpyFile.Read(path) is NumericArray { IsVector: true } vector ? vector.Values : []
            : [.. WordList.Read(path, options).Select(line => AtlasLabels.Number(line) ?? throw new InputException(
                $"{path} has the line {Names.Quote(line)}. A mask or an atlas is a NIfTI, CIFTI or GIFTI file, " +
                "or a number per voxel."))];
        return values.Length == recording.Space.Count && !recording.Space.TakesMask
            ? new Overlay(values, _ => null) { Files = [path] }
            : throw new InputException(
                $"{path} does not fit the {recording.Space.Size} of {recording.Origin}. Give a list with a number for each " +
                "column of a matrix, or a NIfTI, CIFTI or GIFTI file for images.");
    }
}

using NeuroBasis.Data.Arrays;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains;

/// <summary>Responses as a 4-D NIfTI image with a volume per presentation.</summary>
internal static class NiftiResponses
{
    /// <summary>Programs round an affine to single precision, or store it as a quaternion.</summary>
    private const double AffineTolerance = 0.01;

    public static RawResponses Read(ResponseSource source)
    {
        using var image = NiftiImage.Open(source.Path);
        var header = image.Header;
        if (header.Volumes == 1)
        {
            throw new InputException(
                $"{source.Path} has one volume, but responses need one per presentation. If it is a mask, give it with --mask.");
        }

        var labels = LabelReader.Read(source, count => count == header.Volumes, file: null);
        if (labels.Stimuli.Count != header.Volumes)
        {
            throw new InputException(
                $"{source.Path} has {header.Volumes} volumes, but {labels.Origin} names {labels.Stimuli.Count} stimuli. " +
                "Give one volume per presentation, such as single-trial estimates, not a raw time series.");
        }

        var maskPath = source.MaskFile ?? SideFiles.FindMask(source);
        if (maskPath is null)
        {
            source.Options.Warn?.Invoke("no mask was given or found, so every voxel that varies is used.");
        }

        var cells = maskPath is null ? null : ReadMask(maskPath, source.Path, header);
        var volumes = image.ReadVolumes(cells);
        var raw = labels.Attach(source.Path, volume => volumes[volume]);
        return raw with
        {
            Grid = new VoxelGrid(header.Shape, header.Affine, cells ?? [.. Enumerable.Range(0, image.CellCount)]),
            Files = maskPath is null ? raw.Files : [.. raw.Files, maskPath],
        };
    }

    private static int[] ReadMask(string path, string imagePath, NiftiHeader image)
    {
        using var mask = NiftiImage.Open(path);
        if (mask.Header.Volumes != 1)
        {
            throw new InputException($"{path} has {mask.Header.Volumes} volumes, but a mask has one.");
        }

        if (!mask.Header.Shape.SequenceEqual(image.Shape))
        {
            throw new InputException(
                $"The mask {path} is {ArrayValue.Describe(mask.Header.Shape)}, but {imagePath} is " +
                $"{ArrayValue.Describe(image.Shape)}. Resample the mask to the image.");
        }

        if (mask.Header.Affine.Zip(image.Affine).Any(pair => Math.Abs(pair.First - pair.Second) > AffineTolerance))
        {
            throw new InputException(
                $"The mask {path} and {imagePath} have different affines, so their voxels lie in different places. " +
                "Resample the mask to the image.");
        }

        var values = mask.ReadVolumes()[0];
        int[] cells = [.. Enumerable.Range(0, values.Length).Where(cell => Math.Abs(values[cell]) > 0)];
        return cells.Length > 0 ? cells : throw new InputException($"The mask {path} is empty: no voxel is nonzero.");
    }
}

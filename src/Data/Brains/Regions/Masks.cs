using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Evaluation;
using static System.FormattableString;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Narrows a recording to the voxels that are inside the masks of all its files.</summary>
internal static class Masks
{
    public const string NoneWarning = "no mask was given or found, so every voxel that varies is used.";

    /// <summary>Interpolation leaves values up to this share of a mask's 1 outside it.</summary>
    private const double Dust = 1e-6;

    public static Recording Apply(Recording recording, IReadOnlyList<ImageFile> files)
    {
        var source = files[0].Source;
        if (!recording.Space.TakesMask)
        {
            if (source.MaskFile is not null)
            {
                source.Options.Warn?.Invoke(
                    $"a mask applies to volumes and surfaces only, so all of {Path.GetFileName(source.Path)} is used.");
            }

            return source is { MaskThreshold: not null, MaskFile: null } ? throw NoMask(recording) : recording;
        }

        var responses = recording.Rows.Where(row => row.Stimulus != "").Select(row => row.File).OfType<string>();
        var sideFiles = new SideFiles(responses.ToHashSet());
        var paths = files.Select(file => file.Source.MaskFile ?? file.Mask ?? Beside(file, sideFiles))
            .OfType<string>().Distinct().ToList();
        if (paths.Count == 0)
        {
            if (recording.Space.Volume is not null)
            {
                source.Options.Warn?.Invoke(NoneWarning);
            }

            return source.MaskThreshold is null ? recording : throw NoMask(recording);
        }

        var isResampled = false;
        foreach (var path in paths)
        {
            var mask = Overlay.Read(path, recording, source.Options);
            var threshold = source.MaskThreshold ?? DefaultThreshold(path, mask.Values, source);
            isResampled |= mask.IsResampled;
            var inside = Array.FindAll(recording.Voxels(), voxel => mask.Values[voxel] > threshold);
            recording = inside.Length > 0 ? recording.With(mask) with { Chosen = inside } : throw new InputException(
                Invariant($"The mask {path} is empty: no voxel of {recording.Origin} is above {source.MaskThreshold ?? 0} in ") +
                $"{(paths.Count > 1 ? "it and the other masks" : "it")}. Check that it lies in the same space.");
        }

        var fact = $"{recording.Chosen!.Length} inside {NameParts.Listing(paths)}" +
            (source.MaskThreshold is { } above ? Invariant($" above {above}") : "") +
            (isResampled ? ", resampled by nearest neighbour" : "");
        return recording with { Facts = [.. recording.Facts, fact] };
    }

    private static InputException NoMask(Recording recording) =>
        new($"--mask-threshold needs a mask, and {recording.Origin} has none. Give one with --mask.");

    private static string? Beside(ImageFile file, SideFiles sideFiles)
    {
        var found = file.Images.Space.Volume is null ? null : sideFiles.FindMask(file.Path);
        if (found is not null)
        {
            SideFiles.WarnIfShared(found, file.Source);
        }

        return found;
    }

    private static double DefaultThreshold(string path, double[] values, ResponseSource source)
    {
        var distinct = values.Where(value => value != 0 && !double.IsNaN(value)).ToHashSet();
        var threshold = Dust * Math.Clamp(distinct.DefaultIfEmpty().Max(), 0, 1);
        if (distinct.Count > 1)
        {
            var least = distinct.Min();
            var most = distinct.Max();
            var inside = values.Count(value => value > threshold);
            var outside = values.Count(value => value != 0 && value <= threshold);
            source.Options.Warn?.Invoke(
                Invariant($"the mask {Path.GetFileName(path)} has several values, from {least:G3} to {most:G3}. ") +
                Invariant($"The {inside} voxels above {threshold:G1} are inside") +
                (outside > 0 ? $", and {outside} that are negative or nearly zero are outside. " : ". ") +
                "--mask-threshold T sets another bound, and --atlas with --roi chooses by label.");
        }

        return threshold;
    }
}

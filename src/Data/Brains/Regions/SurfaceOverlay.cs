using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Lays a CIFTI or GIFTI mask or atlas over a surface, by structure and vertex.</summary>
internal static class SurfaceOverlay
{
    /// <summary>The other hemisphere's file is found by its name.</summary>
    public static Overlay ReadGifti(string path, Recording recording)
    {
        string[] paths = Hemisphere.Of(path)?.Other is { } other && File.Exists(other) ? [path, other] : [path];
        return Read([.. paths.Select(side => (side, GiftiFile.Open(side)))], recording);
    }

    public static Overlay Read(IReadOnlyList<(string Path, SurfaceFile File)> files, Recording recording)
    {
        var surface = recording.Space.Surface ?? throw new InputException(
            $"{files[0].Path} lies on a surface, but {recording.Origin} does not. Give a NIfTI file instead.");
        var found = new Dictionary<(string Structure, int Index), (double Value, string? Label)>();
        var stored = new List<StoredRegion>();
        foreach (var (path, file) in files)
        {
            var own = file.Maps.Space.Surface ?? throw new InputException($"{path} holds parcels. Give a .dlabel.nii file.");
            string NameOf(BrainStructure structure) =>
                surface.Structures is [var only]
                    && (only.Name == BrainStructure.Unnamed || structure.Name == BrainStructure.Unnamed)
                    ? only.Name
                    : structure.Name;
            if (own.Structures.FirstOrDefault(structure => !Fits(structure, NameOf(structure), own, surface)) is { } misfit)
            {
                throw new InputException(
                    $"{misfit.Name} has other vertices or voxels in {path} than in {recording.Origin}. Surfaces are not " +
                    "resampled here: use wb_command -cifti-resample or -label-resample.");
            }

            var map = Overlay.OnlyMap(path, file.Maps);
            stored.AddRange(map.Distinct().Select(value => new StoredRegion(value, file.Labels.GetValueOrDefault(value), path)));
            foreach (var (voxel, value) in map.Index())
            {
                var (structure, index) = own.Locate(voxel);
                found[(NameOf(structure), index)] = (value, file.Labels.GetValueOrDefault(value));
            }
        }

        var laid = Enumerable.Range(0, recording.Space.Count).Select(surface.Locate)
            .Select(place => found.GetValueOrDefault((place.Structure.Name, place.Index)))
            .ToList();
        return new Overlay([.. laid.Select(place => place.Value)], voxel => laid[voxel].Label)
        {
            Files = [.. files.Select(file => file.Path)],
            Stored = stored,
        };
    }

    private static bool Fits(BrainStructure structure, string name, SurfaceSpace own, SurfaceSpace surface) =>
        surface.Structures.FirstOrDefault(other => other.Name == name) is not { } same
        || (same.Vertices == structure.Vertices
            && (same.Vertices > 0 || Volume.Of(own.Volume!).HasGridOf(Volume.Of(surface.Volume!))));
}

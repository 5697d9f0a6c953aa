using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains;

/// <summary>The voxels of a model, and all that can find them again in new images.</summary>
/// <param name="Labels">Each voxel's name.</param>
/// <param name="Grid">Where they lie, if in a volume.</param>
/// <param name="Surface">Where they lie, if on a surface.</param>
/// <param name="Origin">How the training images were read.</param>
internal sealed record VoxelMatch(IReadOnlyList<string> Labels, VoxelGrid? Grid, SurfaceSpace? Surface, ImageOrigin Origin)
{
    /// <summary>Each voxel's number in the recording. Throws if it has another space, or lacks any of them.</summary>
    public int[] In(Recording recording)
    {
        var places = Find(recording.Space) ?? throw new InputException(
            $"The model was fitted on {Described()}, but {recording.Origin} has {Described(recording.Space)}. " +
            "Give images in the space of the training images.");
        if (Labels.Where((_, voxel) => places[voxel] < 0).ToList() is [_, ..] missing)
        {
            throw new InputException(
                $"{recording.Origin} has {Described(recording.Space)}, and lacks {missing.Count} of the model's {Labels.Count} " +
                $"voxels: {Names.List(missing)}. Give images with all voxels of the training images.");
        }

        return places;
    }

    private static string Described(ImageSpace space)
    {
        if (space.Volume is { } volume)
        {
            return Described(volume);
        }

        return space.Surface is { } surface ? Described(surface) : $"{space.Count} voxels without coordinates";
    }

    private static string Described(SurfaceSpace surface) =>
        $"a {surface.Format} surface (" +
        $"{Names.List(surface.Structures.Select(part => $"{part.Name}: {part.PlaceCount()}"), text => text, atMost: 3)})";

    private static string Described(Volume volume)
    {
        var grid = $"a grid of {string.Join(" x ", volume.Shape)}";
        if (volume.Affine is not { } affine)
        {
            return $"{grid} without an affine";
        }

        var rows = affine[..12].Chunk(4)
            .Select(row => string.Join(' ', row.Select(value => FormattableString.Invariant($"{value:0.##}"))));
        return $"{grid} with the affine [{string.Join("; ", rows)}]";
    }

    private static int[] Lookup<T>(IEnumerable<T> wanted, IEnumerable<T> present, IEqualityComparer<T>? comparer = null)
        where T : notnull
    {
        var places = wanted.Distinct(comparer).ToDictionary(key => key, _ => -1, comparer);
        foreach (var (place, key) in present.Index())
        {
            if (places.GetValueOrDefault(key) < 0)
            {
                places[key] = place;
            }
        }

        return [.. wanted.Select(key => places[key])];
    }

    private string Described()
    {
        if (Grid is not null)
        {
            return Described(Volume.Of(Grid));
        }

        return Surface is null ? $"{Origin.RowLength} voxels without coordinates" : Described(Surface);
    }

    /// <summary>Null for another space. Within the same one, -1 marks a voxel that is missing.</summary>
    private int[]? Find(ImageSpace space)
    {
        var all = Enumerable.Range(0, space.Count);
        if (Grid is not null && space.Volume is { } volume)
        {
            return volume.HasGridOf(Volume.Of(Grid)) ? Lookup(Grid.Cells, all.Select(volume.CellOf)) : null;
        }

        if (Surface is not null && space.Surface is { } surface)
        {
            var hasOtherMesh = Surface.Structures.Any(ours => surface.Structures.Any(theirs =>
                theirs.Name == ours.Name && theirs.Vertices != ours.Vertices));
            var hasOtherVolume = Surface.Volume is { } ours && surface.Volume is { } theirs
                && !Volume.Of(ours).HasGridOf(Volume.Of(theirs));
            return hasOtherMesh || hasOtherVolume ? null : Lookup(Labels, all.Select(surface.NameOf));
        }

        return FindInRow(space);
    }

    // A plain row has only names and places. Our own predictions name the voxels of any model.
    private int[]? FindInRow(ImageSpace space)
    {
        var hasOwnNames = Labels.Distinct(Names.Comparer).Count() == Labels.Count;
        if (hasOwnNames && space.VoxelNames is { } names)
        {
            var byName = Lookup(Labels, names, Names.Comparer);
            if (Origin.HadNames || !byName.Contains(-1))
            {
                return byName;
            }
        }

        return space is { Volume: null, Surface: null } && space.Count == Origin.RowLength ? Origin.Places : null;
    }
}

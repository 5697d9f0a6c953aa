using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains;

/// <summary>Writes maps on the surface that the data came on. Places without a voxel are zero.</summary>
internal static class SurfaceWriter
{
    /// <summary>One CIFTI file, or a GIFTI file per hemisphere: each name's ending, and what writes the file to a path.</summary>
    /// <param name="surface">Where the voxels lie.</param>
    /// <param name="names">The maps' names.</param>
    /// <param name="values">Gives a value per voxel for each map, one map after the other.</param>
    public static IEnumerable<(string Ending, Action<string> Write)> Files(
        SurfaceSpace surface, IReadOnlyList<string> names, Func<IReadOnlyList<double>> values)
    {
        string[] printable = [.. names.Select(name => string.Concat(name.Where(letter => letter is >= ' ' and < '\uFFFE')))];
        if (surface.Format == SurfaceSpace.Cifti)
        {
            yield return (".dscalar.nii", path => CiftiWriter.Write(path, surface, printable, Spread()));
            yield break;
        }

        foreach (var (index, structure) in surface.Structures.Index())
        {
            var start = surface.Structures.Take(index).Sum(earlier => earlier.Vertices);
            var side = structure.Name switch { BrainStructure.LeftCortex => ".L", BrainStructure.RightCortex => ".R", _ => "" };
            yield return (side + ".func.gii", path => GiftiWriter.Write(
                path, structure, printable, [.. Spread().Select(map => map[start..(start + structure.Vertices)])]));
        }

        float[][] Spread() =>
        [
            .. values().Chunk(surface.Places?.Length ?? surface.PlaceCount()).Select(voxels =>
            {
                var map = new float[surface.PlaceCount()];
                for (var voxel = 0; voxel < voxels.Length; voxel++)
                {
                    map[surface.PlaceOf(voxel)] = (float)voxels[voxel];
                }

                return map;
            }),
        ];
    }
}

using NeuroBasis.Data.Brains;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>Saves a map in the space that the participant's data came in.</summary>
internal static class MapFiles
{
    /// <summary>
    /// The files of one map, each with the action that writes it. Empty where the data has no space. The path has no extension,
    /// and voxels that are not listed are zero.
    /// </summary>
    public static IEnumerable<Link> Of(
        ParticipantDetail detail, string label, string path, int[] voxels, float[] values)
    {
        if (detail.Grid is { } grid)
        {
            yield return new Link(label, path + ".nii.gz")
            {
                Write = file => NiftiWriter.Write(file, grid, Spread(grid.Cells.Length, voxels, values)),
            };
        }
        else if (detail.Surface is { } surface)
        {
            var files = SurfaceWriter
                .Files(surface, [label], () => Spread(surface.Places?.Length ?? surface.PlaceCount(), voxels, values))
                .ToList();
            foreach (var (ending, write) in files)
            {
                yield return new Link(files.Count == 1 ? label : $"{label} ({ending[1]})", path + ending) { Write = write };
            }
        }
    }

    private static double[] Spread(int count, int[] voxels, float[] values)
    {
        var all = new double[count];
        for (var entry = 0; entry < voxels.Length; entry++)
        {
            all[voxels[entry]] = values[entry];
        }

        return all;
    }
}

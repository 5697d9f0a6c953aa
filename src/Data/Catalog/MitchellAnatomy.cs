using System.Globalization;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Catalog;

/// <summary>
/// Where the voxels of mitchell-500 lie. No result depends on that, so a run goes on without these files, and they are not
/// among the inputs that identify it.
/// </summary>
/// <remarks>
/// No source says that the voxel numbers belong to these images. We infer it: ridge weights fitted on the images match those
/// that the numbers' repository saved, in place, for 4,498 of 4,500 voxels.
/// </remarks>
internal sealed class MitchellAnatomy(DataManifest manifest, LoadContext context)
{
    private const string NoRegion = "Not_labelled";

    private DataCache _cache = DataCache.From(context.Request.DataDirectory, context.Request.Offline).Impatient();

    // Where a failed download is not tried again for the next file, the first failure is the one that explains it.
    private string? _warning;

    /// <summary>The responses with their grid and regions or, with a warning, as they were.</summary>
    public async Task<Recording> LocateAsync(string participant, Recording responses)
    {
        try
        {
            var numbers = await LinesAsync($"voxels of {participant}");
            var places = await LinesAsync($"coordinates of {participant}");
            var regions = await LinesAsync($"regions of {participant}");
            context.Sources.Add(manifest.Anatomy!);
            return Locate(responses, numbers, places, regions);
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            _cache = DataCache.From(context.Request.DataDirectory, offline: true);
            context.Warnings.Add(_warning ??=
                $"Brain maps and regions are left out where {manifest.Name}'s voxel coordinates are missing; no result depends " +
                $"on them. 'neurobasis data fetch {manifest.Name}' gets them for the next new run. The cause: {error.Message}");
            return responses;
        }
    }

    /// <summary>Joins the lines of a participant's files.</summary>
    /// <param name="responses">Some voxels of a brain.</param>
    /// <param name="numbers">Each one's number in the whole brain, from 0.</param>
    /// <param name="places">The MNI millimetres of the whole brain's voxels.</param>
    /// <param name="regions">Their regions.</param>
    public static Recording Locate(Recording responses, string[] numbers, string[] places, string[] regions)
    {
        var voxels = Array.ConvertAll(numbers, number => int.Parse(number, CultureInfo.InvariantCulture));
        var brain = Array.ConvertAll(places, CellAt);
        List<string> names = [.. voxels.Select(voxel => regions[voxel]).Except([NoRegion]).Order(StringComparer.Ordinal)];
        var grid = new Volume(MitchellLayout.OriginalShape, MitchellLayout.MniAffine)
        {
            SpaceCode = VoxelGrid.MniSpace,
            Cells = [.. voxels.Select(voxel => brain[voxel])],
            Outline = [.. brain.Order()],
        };
        var atlas = new VoxelRegions(names, [.. voxels.Select(voxel => names.IndexOf(regions[voxel]))]);
        return responses with
        {
            Space = responses.Space with { Volume = grid, Atlases = [("built-in", () => Overlay.Of(atlas))] },
            Regions = atlas,
        };
    }

    // The grid's axes are those of MNI space, so each is inverted by itself.
    private static int CellAt(string millimetres)
    {
        var shape = MitchellLayout.OriginalShape;
        var affine = MitchellLayout.MniAffine;
        var place = millimetres.Split('\t');
        int Index(int axis) => (int)Math.Round(
            (double.Parse(place[axis], CultureInfo.InvariantCulture) - affine[(4 * axis) + 3]) / affine[5 * axis]);
        return Index(0) + (shape[0] * (Index(1) + (shape[1] * Index(2))));
    }

    private async Task<string[]> LinesAsync(string role)
    {
        var file = manifest.File(role);
        await _cache.EnsureAsync(file, new ContextProgress(context), context.Options.Cancellation);
        return File.ReadAllLines(_cache.PathOf(file));
    }
}

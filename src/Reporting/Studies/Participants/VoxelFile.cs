using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures.Brains;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Maps;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary><c>voxels.csv</c>: a row for each used voxel, with the columns that the run has values for.</summary>
internal static class VoxelFile
{
    public static Link Of(ParticipantResults person, ParticipantDetail detail) => new(
        $"Every voxel's values for {person.Label(detail)}, as CSV", $"maps/{person.FileName}/voxels{person.Suffix(detail)}.csv")
    {
        Write = path =>
        {
            var columns = Columns(detail, Ceilings(person, detail)).ToList();
            CsvOutput.Write(
                path,
                columns.Select(column => column.Name),
                detail.Voxels.Select((_, entry) => columns.Select(column => column.Value(entry))));
        },
    };

    public static float[]? Ceilings(ParticipantResults person, ParticipantDetail detail) =>
        NoiseCeiling.Of(detail, person.Study.Summary.Participants[person.Index].Presentations);

    /// <summary>What the input called a voxel, or its place on a surface. Null if it has neither.</summary>
    public static string? NameOf(ParticipantDetail detail, int voxel) =>
        detail.VoxelNames?[voxel] ?? detail.Surface?.NameOf(voxel);

    private static IEnumerable<(string Name, Func<int, object?> Value)> Columns(ParticipantDetail detail, float[]? ceilings)
    {
        var voxels = detail.Voxels;
        yield return ("voxel", entry => voxels[entry]);
        yield return ("noise", entry => detail.Noise[entry]);
        yield return ("quality", entry => detail.Quality[entry]);
        if (detail.Grid is { } grid)
        {
            yield return ("i", entry => Millimetres.Indices(grid, grid.Cells[voxels[entry]]).I);
            yield return ("j", entry => Millimetres.Indices(grid, grid.Cells[voxels[entry]]).J);
            yield return ("k", entry => Millimetres.Indices(grid, grid.Cells[voxels[entry]]).K);
            yield return ("x", entry => Millimetres.Of(grid, grid.Cells[voxels[entry]]).X);
            yield return ("y", entry => Millimetres.Of(grid, grid.Cells[voxels[entry]]).Y);
            yield return ("z", entry => Millimetres.Of(grid, grid.Cells[voxels[entry]]).Z);
        }

        if (detail.Regions is { } regions)
        {
            yield return ("region", entry => regions.NameOf(voxels[entry]));
        }

        if (detail.Stability is { } reliability)
        {
            yield return ("reliability", entry => reliability[voxels[entry]]);
        }

        if (ceilings is not null)
        {
            yield return ("noise_ceiling", entry => ceilings[entry]);
        }

        if (detail.RSquared is { } rSquared)
        {
            yield return ("r_squared", entry => rSquared[entry]);
        }

        if (voxels.Length > 0 && NameOf(detail, voxels[0]) is not null)
        {
            yield return ("name", entry => NameOf(detail, voxels[entry]));
        }

        foreach (var gain in detail.Gains)
        {
            yield return ($"unique_{gain.Table}", entry => gain.Values[entry]);
        }

        if (detail is { PValues: { } pValues, FalseDiscoveryRates: { } rates })
        {
            yield return ("p", entry => pValues[entry]);
            yield return ("fdr", entry => rates[entry]);
        }
    }
}

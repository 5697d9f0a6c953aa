using MathNet.Numerics.Statistics;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Catalog;

public sealed class MitchellAnatomyTests
{
    private static StudyInputs Mitchell => new() { Dataset = "mitchell-500", DataDirectory = Locations.InShared("data/mirror") };

    [Fact]
    public void Voxel_numbers_lead_to_millimetres_and_regions()
    {
        var located = MitchellAnatomy.Locate(
            Recording.InMemory("P", ["cat"], [[1, 2]]),
            ["2", "0"],
            ["-50\t-25\t42\t", "0\t0\t0\t", "31.25\t-84.375\t-48\t"],
            ["Postcentral_L", "Vermis_3", "Not_labelled"]);

        Assert.Equal(
            [[31.25, -84.375, -48], [-50, -25, 42]], located.Grid!.Cells.Select(cell => Millimetres(located.Grid!, cell)));
        Assert.Equal((3, VoxelGrid.MniSpace), (located.Grid!.Outline!.Length, located.Grid!.SpaceCode));
        Assert.Equal(["Postcentral_L"], located.Regions!.Names);
        Assert.Equal([-1, 0], located.Regions.OfVoxel);
    }

    [FactNeeding(Locations.SharedVariable)]
    public async Task Real_neighbours_respond_alike_and_left_regions_lie_on_the_left()
    {
        var loaded = await Loads.Study(Mitchell);

        Assert.Contains(loaded.Sources.SelectMany(source => source.Caveats), caveat => caveat.Contains("our inference"));
        Assert.All(loaded.Study.Participants, participant =>
        {
            var (grid, regions) = (participant.Grid!, participant.Regions!);
            IEnumerable<double> Responses(int voxel) => Enumerable.Range(0, 60).Select(row => participant.Image(row)[voxel]);
            var alike =
                from voxel in Enumerable.Range(0, 500)
                let neighbour = Array.IndexOf(grid.Cells, grid.Cells[voxel] + 1)
                where neighbour >= 0
                select Correlation.Pearson(Responses(voxel), Responses(neighbour));
            Assert.InRange(alike.Average(), 0.6, 0.9);
            var left = grid.Cells.Where(
                (_, voxel) => regions.OfVoxel[voxel] is >= 0 and var region && regions.Names[region] is [.., 'L']);
            Assert.InRange(left.Average(cell => Millimetres(grid, cell)[0]), -60, -15);
            Assert.Empty(grid.Cells.Except(grid.Outline!));
        });
    }

    [FactNeeding(Locations.SharedVariable)]
    public async Task Without_coordinates_it_is_the_same_run_with_one_warning()
    {
        using var cache = new TempFolder();
        File.Copy(Locations.InShared("data/mirror/allData.mat"), cache["allData.mat"]);
        cache.Write("st_vox2_500.txt", "damaged");
        var inputs = Mitchell with { Participants = ["P1", "P2"] };

        var (with, without) = (await Loads.Study(inputs), await Loads.Study(inputs with { DataDirectory = cache.Path }));

        Assert.Equal(with.Inputs, without.Inputs);
        Assert.Equal(with.Study.Participants[1].Images, without.Study.Participants[1].Images);
        Assert.All(without.Study.Participants, participant => Assert.Null(participant.Grid));
        Assert.Contains("Brain maps and regions are left out", Assert.Single(without.Warnings.Except(with.Warnings)));
    }

    private static double[] Millimetres(VoxelGrid grid, int cell)
    {
        double[] index = [cell % grid.Shape[0], cell / grid.Shape[0] % grid.Shape[1], cell / grid.Shape[0] / grid.Shape[1], 1];
        return [.. grid.Affine.Chunk(4).Take(3).Select(row => row.Zip(index, (factor, value) => factor * value).Sum())];
    }
}

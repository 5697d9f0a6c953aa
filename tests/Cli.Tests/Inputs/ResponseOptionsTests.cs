namespace NeuroBasis.Cli.Tests.Inputs;

public sealed class ResponseOptionsTests
{
    [FactNeeding(Locations.PythonVariable)]
    public void A_region_gives_the_same_margins_from_runs_and_from_a_surface_and_its_maps_lie_in_that_region()
    {
        using var folder = new TempFolder();
        var script = Locations.InRepository("tests/Data.Tests/Brains/make_layouts.py");
        ChildProcess.Run(Locations.Python, [script, folder.Path]).Succeeded();
        double[] Margins(string responses, string atlas, string output)
        {
            var command = $"evaluate --methods ridge --features features.csv --responses {responses} --atlas {atlas} --roi 12";
            Tool.RunIn(folder.Path, [.. command.Split(' '), "--out", output]).Succeeded();
            var rows = File.ReadAllLines(folder[$"{output}/folds.csv"]).Select(line => line.Split(',')).ToList();
            return [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], "margin")], provider: null))];
        }

        var volume = Margins("bids", "turned.nii.gz", "a");
        var surface = Margins("sub-01_betas.dscalar.nii", "atlas.dlabel.nii", "b");

        Assert.Equal(45, volume.Length);
        Assert.Equal(volume, surface);
        Assert.Equal("True True", ChildProcess.Python("""
            import os, sys, nibabel
            os.chdir(sys.argv[1])
            volume, surface, atlas = (nibabel.load(path).get_fdata().ravel('F') for path in
                                      ['a/maps/sub-01/quality.nii.gz', 'b/maps/sub-01_betas/quality.dscalar.nii', 'atlas.nii.gz'])
            print(((volume != 0) == (atlas == 12)).all(), (volume == surface).all())
            """, folder.Path).Trim());
    }
}

using System.Text.Json;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tests.Arrays;

namespace NeuroBasis.Data.Tests.Brains;

public sealed class PublicFileTests
{
    [FactNeeding(Locations.SharedVariable, Locations.PythonVariable)]
    public void Real_cifti_and_gifti_files_read_as_in_nibabel()
    {
        var paths = ArraySamples.Public("surface");
        var expected = JsonSerializer.Deserialize<double[][][]>(ChildProcess.Python("""
            import json, sys, nibabel
            dense, series = map(nibabel.load, sys.argv[1:])
            vertices = [dense.header.get_axis(1).vertex.tolist()]
            print(json.dumps([dense.get_fdata().tolist(), [array.data.tolist() for array in series.darrays], vertices]))
            """, paths))!;

        var dense = ResponseReader.Open(new ResponseSource(paths[0]));
        var series = ResponseReader.Open(new ResponseSource(paths[1]) { Names = [.. "abcdefghij".Select(name => $"{name}")] });

        Assert.Equal(expected[0], dense.Images);
        Assert.Equal(expected[1], series.Images);
        Assert.Equal(expected[2][0], dense.Images[0].Select((_, voxel) => (double)dense.Surface!.Locate(voxel).Index));
        Assert.Equal(["MyelinMap_BC_decurv", "corrThickness"], CiftiFile.Open(NiftiImage.Open(paths[0])).MapNames);
        Assert.Equal(("cortex_left_0", "cortex_right_5761"), (dense.VoxelNames![0], dense.VoxelNames![^1]));
    }

    [TheoryNeeding(Locations.SharedVariable)]
    [InlineData("ds000117", null, 99, "f013")]
    [InlineData("ds101", "StimVar", 96, "incongruent")]
    [InlineData("ds105", null, 96, "scissors")]
    [InlineData("ds107", null, 384, "Words")]
    [InlineData("ds107", "0", 384, "mist")]
    public void Real_events_tables_are_read(string dataset, string? column, int rows, string first)
    {
        var path = Locations.InShared($"formats/bids/{dataset}_events.tsv");

        var labels = EventsTable.Read(path, new ResponseSource("betas.nii") { NamesColumn = column }, count => count == rows);

        Assert.Equal((rows, first), (labels.Rows.Count, labels.Rows[0].Stimulus));
    }
}

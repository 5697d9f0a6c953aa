using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Brains;

public sealed class GiftiOutputTests
{
    private const string Tool = "gifti_tool";

    [GiftiToolTheory]
    [InlineData(3, 1)]
    [InlineData(642, 1)]
    [InlineData(642, 20)]
    [InlineData(32_492, 1)]
    public void The_reference_library_reads_every_value(int vertices, int verticesPerValue)
    {
        using var folder = new TempFolder();
        var random = new Random(1);
        float[] map = [.. Enumerable.Range(0, vertices).Select(vertex =>
            vertex % verticesPerValue == 0 ? (float)(random.NextDouble() - 0.5) : 0)];
        var structure = new BrainStructure(BrainStructure.LeftCortex, vertices);
        GiftiWriter.Write(folder["ours.func.gii"], structure, ["a <map>"], [map]);

        var result = ChildProcess.Run(
            Tool, ["-infile", "ours.func.gii", "-encoding", "BASE64", "-write_gifti", "theirs.func.gii"], folder.Path);

        Assert.Equal("", result.Succeeded().Error);
        Assert.Equal(map.Select(value => (double)value), GiftiFile.Open(folder["theirs.func.gii"]).Maps.ReadFirst());
    }

    private sealed class GiftiToolTheoryAttribute : TheoryAttribute
    {
        public GiftiToolTheoryAttribute()
        {
            var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
            if (!folders.Any(folder => File.Exists(Path.Combine(folder, Tool))))
            {
                Skip = $"Needs {Tool}, from Debian's package gifti-bin.";
            }
        }
    }
}

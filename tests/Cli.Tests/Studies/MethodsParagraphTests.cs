using NeuroBasis.Cli.Tests.Running;

namespace NeuroBasis.Cli.Tests.Studies;

public sealed class MethodsParagraphTests(TinyStudy study) : IClassFixture<TinyStudy>
{
    [Theory]
    [InlineData("zscore", true)]
    [InlineData("none", false)]
    public void It_names_the_normalisation_that_was_done(string option, bool isNormalized)
    {
        var lines = File.ReadAllLines(study["P1.csv"]);
        File.WriteAllLines(study["runs.csv"], ["run," + lines[0], .. lines[1..].Select(line => "1," + line)]);
        File.WriteAllText(study["study.json"], """
            { "formatVersion": 3, "participants": [{ "file": "runs.csv" }],
              "features": "features.csv", "normalizeRuns": "zscore" }
            """);
        string[] overriding = isNormalized ? [] : ["--normalize-runs", option];

        study.Run(["evaluate", "--dataset", "study.json", "--methods", "ridge", .. overriding, "--out", option]).Succeeded();

        var methods = File.ReadLines(study[$"{option}/summary.md"]).Single(line => line.Contains("We analysed"));
        Assert.Equal(isNormalized, methods.Contains("Each voxel was z-scored within each run."));
        Assert.DoesNotContain("centred within each run", methods);
    }
}

using NeuroBasis.Cli.Tests.Running;
using NeuroBasis.Data.Brains;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Cli.Tests.Models;

/// <summary>A run's model from the command line, on simulated images.</summary>
public sealed class DecodeCommandTests(TinyStudy study) : IClassFixture<TinyStudy>
{
    private static readonly VoxelGrid Grid =
        new([4, 3, 3], [2, 0, 0, -4, 0, 2, 0, -3, 0, 0, 2, -3, 0, 0, 0, 1], [.. Enumerable.Range(5, 24)]);

    [Fact]
    public void Ridge_on_the_published_basis_is_the_runs_own_model()
    {
        var run = study.Unbroken(TinyStudy.Command("discover", "--folds", "3")).Folder;
        study.Run(
            "fit", "--method", "ridge", "--responses", "P2.csv", "--features", "features.csv", "--recipe", "hellinger",
            "--vocabulary", Path.Combine(run, "basis.txt"), "--out", "ridge").Succeeded();

        var kept = Csv.Rows(
            study.Run("predict", "--model", run, "--participant", "p2", "--features", "features.csv").Succeeded().Output);
        var fitted = Csv.Rows(study.Run("predict", "--model", "ridge", "--features", "features.csv").Succeeded().Output);

        Assert.Equal(12, kept.Count);
        Assert.All(
            kept, word => Assert.All(word.Value.Zip(fitted[word.Key]), value => Assert.Equal(value.First, value.Second, 1e-9)));
        Assert.Contains("--participant: 'P1', 'P2'", study.Run("predict", "--model", run, "--features", "features.csv").Error);
    }

    [Fact]
    public void Numbers_that_label_unknown_images_are_no_words()
    {
        var lines = File.ReadAllLines(study["P1.csv"]);
        File.WriteAllLines(study["numbered.csv"], [lines[0], "1" + lines[1][6..], "2" + lines[2][6..]]);
        File.WriteAllLines(study["few.txt"], ["animal", "tool", "food", "metal", "sky"]);
        var texts = "dog cat hammer saw apple bread cloud sun iron gold horse knife".Split(' ');
        var rows = texts.Select((text, place) => $"noun{place:00},{text}");
        File.WriteAllLines(study["texts.csv"], rows.Prepend("stimulus,text"));
        Run("discover --responses P1.csv --stimulus-table texts.csv --vocabulary few.txt --basis-size 2 --folds 3 " +
            "--data-dir cache --out similar").Succeeded();

        var decoded = Run("decode --model similar --responses numbered.csv --word-list few.txt --data-dir cache").Succeeded();

        Assert.Contains("The best of 5 words", decoded.Output);
        Assert.DoesNotContain("Rank accuracy", decoded.Output);
    }

    [Fact]
    public void Volumes_are_predicted_with_their_names_and_decoded_with_or_without_names()
    {
        var images = Csv.Rows(File.ReadAllText(study["P1.csv"]));
        NiftiWriter.Write(study["seen.nii"], Grid, [.. images.Values.SelectMany(image => image)]);
        File.WriteAllLines(study["seen_names.txt"], images.Keys);
        NiftiWriter.Write(study["one.nii"], Grid, images["noun05"]);
        NiftiWriter.Write(study["moved.nii"], Grid with { Shape = [3, 4, 3] }, images["noun05"]);
        NiftiWriter.Write(study["masked.nii"], Grid with { Cells = Grid.Cells[..12] }, images["noun05"][..12]);
        Run("discover --responses seen.nii --features features.csv --basis-size 3 --folds 3 --out volumes").Succeeded();
        const string Model = "--model volumes --features features.csv";

        Run($"predict {Model} --words noun07,noun02 --out new.nii.gz").Succeeded();
        var named = Run($"decode {Model} --responses seen.nii --top 2 --out named.csv").Succeeded();
        var unnamed = Run($"decode {Model} --responses one.nii --top 2 --out unnamed.csv").Succeeded();

        Assert.Equal(["noun07", "noun02"], File.ReadAllLines(study["new_names.txt"]));
        Assert.Matches(@"Rank accuracy over 12 named images: (0\.[89]|1)", named.Output);
        Assert.Contains("12 of these stimuli were training stimuli", named.Error);
        Assert.DoesNotContain("Rank accuracy", unnamed.Output);
        Assert.Equal(
            [
                "image,rank,word,cosine",
                .. File.ReadLines(study["named.csv"])
                    .Where(line => line.StartsWith("noun05,", StringComparison.Ordinal)).Select(line => "1" + line[6..]),
            ],
            File.ReadLines(study["unnamed.csv"]));
        Assert.Matches(
            "grid of 4 x 3 x 3 .* moved.nii has a grid of 3 x 4 x 3", Run($"decode {Model} --responses moved.nii").Error);
        Assert.Contains("at 12 of the model's 24 voxels", Run($"decode {Model} --responses masked.nii").Error);
    }

    [Theory]
    [InlineData("predict", "run-format-2", "which kept no model. To get it, run this with a new --out: neurobasis discover")]
    [InlineData("predict", "run-format-1", "`reproduce`, which keeps no model")]
    [InlineData("decode", "model-2", "does not have the mean of its training images")]
    public void What_an_earlier_release_stored_says_how_to_get_a_model(string command, string sample, string message)
    {
        var result = Tool.Run(command, "--model", Locations.InRepository($"tests/Cli.Tests/Samples/{sample}"), "--words", "a");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public void Inspect_writes_counts_whole_since_their_rows_are_scaled_over_all_columns()
    {
        File.WriteAllLines(study["few.txt"], Enumerable.Range(0, 8).Select(word => $"word{word}"));
        Run("inspect --responses P1.csv --features features.csv --vocabulary few.txt --out seen").Succeeded();

        Assert.Equal(File.ReadAllText(study["features.csv"]), File.ReadAllText(study["seen/features.csv"]));
    }

    private ProcessResult Run(string command) => study.Run(command.Split(' '));
}

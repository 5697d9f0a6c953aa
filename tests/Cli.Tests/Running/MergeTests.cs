namespace NeuroBasis.Cli.Tests.Running;

public sealed class MergeTests(TinyStudy study) : IClassFixture<TinyStudy>
{
    private static readonly string[] Reproduce = TinyStudy.Command("reproduce", "--permutations", "3");

    public static TheoryData<string, string[]> Jobs => new()
    {
        { "evaluate", TinyStudy.Command("evaluate", "--permutations", "3") },
        { "compare", TinyStudy.Command("compare", "--features", "other.csv") },
        { "simulate", ["simulate", "--table", "4", "--replicates", "2"] },
    };

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Shards_merged_from_another_folder_equal_one_process(string name, string[] command)
    {
        var shards = Shards(name, command);
        var before = FolderContent.Of(study[name]);

        var merged = Tool.Run(["merge", .. shards, "--out", study[$"{name}-merged"]]).Succeeded();

        study.AssertEqualsUnbroken(command, $"{name}-merged");
        Assert.Equal(study.Unbroken(command).Output, merged.Output);
        Assert.Equal(before, FolderContent.Of(study[name]));
    }

    [Fact]
    public void A_merge_computes_the_second_stage_or_leaves_it_to_more_shards()
    {
        var first = Shards("first", Reproduce);

        var plain = study.Run(["merge", .. first, "--out", "plain"]).Succeeded();
        var staged = study.Run(["merge", .. first, "--stage-only", "--out", "staged"]).Succeeded();
        var unfinished = study.Run("report", "staged");
        study.Run(["merge", .. Shards("second", [.. Reproduce, "--from", "staged"]), "--out", "staged"]).Succeeded();

        Assert.Contains("stage 1 of 2. Computing the rest", plain.Error, StringComparison.Ordinal);
        study.AssertEqualsUnbroken(Reproduce, "plain");
        Assert.Contains("--from staged --shard I/N", staged.Output, StringComparison.Ordinal);
        Assert.Equal(2, unfinished.ExitCode);
        study.AssertEqualsUnbroken(Reproduce, "staged");
    }

    [Fact]
    public void A_merge_refuses_a_missing_shard_a_shard_as_its_target_and_changed_inputs()
    {
        File.Copy(study["P1.csv"], study["P9.csv"]);
        var shards = Shards("refused", TinyStudy.Command("evaluate", "--responses", "P9.csv", "--methods", "ridge"));

        AssertRefused([shards[0], "--out", "never"], "Shard 2/2 is missing");
        AssertRefused([.. shards, "--out", shards[1] + "/"], "overlaps the shard");
        File.Copy(study["P2.csv"], study["P9.csv"], overwrite: true);
        AssertRefused([.. shards, "--out", "never"], "the content of P9.csv");

        Assert.False(Directory.Exists(study["never"]));
    }

    private void AssertRefused(string[] arguments, string message)
    {
        var result = study.Run(["merge", .. arguments]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    private string[] Shards(string name, string[] command)
    {
        string[] folders = [study[$"{name}/1"], study[$"{name}/2"]];
        foreach (var (index, folder) in folders.Index())
        {
            study.Run([.. command, "--shard", $"{index + 1}/2", "--out", folder]).Succeeded();
        }

        return folders;
    }
}

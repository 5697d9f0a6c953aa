using NeuroBasis.Cli.Tests.Running;

namespace NeuroBasis.Cli.Tests.Studies;

public sealed class DiscoverCommandTests(TinyStudy study) : IClassFixture<TinyStudy>
{
    private static readonly string[] Discover = TinyStudy.Command(
        "discover", "--folds", "3", "--repeats", "2", "--transfer", "--intervals", "--permutations", "3");

    [Fact]
    public void Shards_of_a_k_fold_discovery_merge_from_elsewhere_into_the_unbroken_run()
    {
        foreach (var shard in new[] { 1, 2 })
        {
            study.Run([.. Discover, "--shard", $"{shard}/2", "--out", $"part{shard}"]).Succeeded();
        }

        var merged = Tool.Run("merge", study["part1"], study["part2"], "--out", study["merged"]).Succeeded();

        study.AssertEqualsUnbroken(Discover, "merged");
        Assert.EndsWith(study["merged/index.html"], merged.Error.TrimEnd());
        Assert.EndsWith(",basis,features,fold,whitened_margin", File.ReadLines(study["merged/folds.csv"]).First());
        Assert.Equal("protocol,method,participant,accuracy,low,high", File.ReadLines(study["merged/intervals.csv"]).First());
    }

    [Fact]
    public void The_whitened_score_adds_a_last_column_for_ridge_alone_and_the_stable_basis_gets_no_interval()
    {
        var command = TinyStudy.Command("reproduce", "--methods", "omr");
        var plain = File.ReadAllLines(Path.Combine(study.Unbroken(command).Folder, "folds.csv"));

        var folder = study.Unbroken([.. command, "--whitened", "--intervals"]).Folder;

        var lines = File.ReadAllLines(Path.Combine(folder, "folds.csv"));
        Assert.Equal(plain, lines.Select(line => line[..line.LastIndexOf(',')]));
        Assert.Equal(["protocol", "held-out", "stability"], Protocols(lines.Where(line => !line.EndsWith(','))));
        Assert.Equal(["protocol", "selection", "held-out"], Protocols(File.ReadLines(Path.Combine(folder, "intervals.csv"))));

        static IEnumerable<string> Protocols(IEnumerable<string> lines) => lines.Select(line => line.Split(',')[0]).Distinct();
    }
}

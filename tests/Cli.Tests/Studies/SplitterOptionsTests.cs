using NeuroBasis.Cli.Tests.Running;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Cli.Tests.Studies;

public sealed class SplitterOptionsTests(TinyStudy study) : IClassFixture<TinyStudy>
{
    [Theory]
    [InlineData("--test test.txt", 5)]
    [InlineData("--folds category --categories kinds.csv", 12)]
    public void Shards_merge_into_the_unbroken_run(string options, int heldOut)
    {
        File.WriteAllText(study["test.txt"], "noun01\r\nNOUN03 \r\nnoun04\r\nnoun07\r\nnoun11\r\n");
        File.WriteAllLines(
            study["kinds.csv"], ["stimulus,category", .. Enumerable.Range(0, 12).Select(row => $"noun{row:00},{row % 4}")]);
        var command = TinyStudy.Command("discover", [.. options.Split(' '), "--methods", "omr", "--permutations", "2"]);
        string[] shards = [$"{heldOut}-1", $"{heldOut}-2"];
        foreach (var (place, shard) in shards.Index())
        {
            study.Run([.. command, "--shard", $"{place + 1}/2", "--out", shard]).Succeeded();
        }

        study.Run(["merge", .. shards, "--out", $"merged-{heldOut}"]).Succeeded();

        study.AssertEqualsUnbroken(command, $"merged-{heldOut}");
        var lines = File.ReadAllLines(study[$"merged-{heldOut}/heldout.csv"]);
        Assert.Equal("protocol,participant,method,stimulus,error,baseline,features", lines[0]);
        Assert.Equal(heldOut, lines.Count(line => line.StartsWith("group,P1,OMR,", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("--test typo.txt", "typo.txt names stimuli that the study does not have: 'nuon01' (near: noun01")]
    [InlineData("--test typo.txt --folds 3", "Give one of them")]
    [InlineData("--folds category", "this study has none")]
    [InlineData("--folds categories", "or the word category")]
    public void A_split_that_cannot_be_made_gets_its_cause(string options, string message)
    {
        File.WriteAllText(study["typo.txt"], "nuon01\nnoun02\n");

        var result = study.Run(TinyStudy.Command("evaluate", options.Split(' ')));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error.ReplaceLineEndings(" "));
    }

    [Theory]
    [InlineData("hand saw\nYes, please\n")]
    [InlineData("\uFEFFStimulus\r\nhand saw\r\n\r\n\"Yes, please\"\r\n")]
    [InlineData("My test set;\nkind;stimulus\ntool;hand saw\nreply;Yes, please\n")]
    [InlineData("\"stimulus\",\"kind\"\n\"1\",\"hand saw\",\"tool\"\n\"2\",\"Yes, please\",\"reply\"\n")]
    public void A_test_set_is_read_as_people_save_it(string text)
    {
        File.WriteAllText(study["saved.csv"], text);

        Assert.Equal(["hand saw", "Yes, please"], StimulusNames.Read(study["saved.csv"], ReadOptions.Default));
    }
}

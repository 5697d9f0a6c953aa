using System.Text.Json;
using System.Text.Json.Serialization;
using CsCheck;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tests.Results;

public sealed class StudyRunFilesTests : IDisposable
{
    private static readonly JsonSerializerOptions Everything = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData(3)]
    [InlineData(100)]
    public void A_run_reads_back_as_it_was_and_always_gives_the_same_bytes(int stimuli)
    {
        var run = Example(stimuli);

        StudyRunFiles.Write(_temp["first"], run);
        var read = StudyRunFiles.Read(_temp["first"]);
        StudyRunFiles.Write(_temp["second"], read);

        Assert.Equal(JsonSerializer.Serialize(run, Everything), JsonSerializer.Serialize(read, Everything));
        Assert.Equal(FolderContent.Of(_temp["first"]), FolderContent.Of(_temp["second"]));
    }

    [Fact]
    public void The_csv_is_sorted_and_keeps_text_as_text()
    {
        StudyRunFiles.Write(_temp.Path, Example(2));

        Assert.Equal(
            """
            protocol,participant,method,word_a,word_b,lambda,gap,margin,correct,basis,features
            fixed,P1,Ridge,s000,s001,0.5,,-0.25,false,,first
            selection,'=P2,CMR,s000,s001,0.5,1E-09,-0.25,false,"a\|b|c\\|d,0",first
            selection,'=P2,CMR,s000,s001,0.5,1E-09,-0.25,false,"a\|b|c\\|d,0",second

            """,
            File.ReadAllText(_temp["folds.csv"]));
    }

    [Fact]
    public void Any_words_survive_joining() => Gen.String[Gen.Char[@"a|\ "], 1, 5].Array[0, 5].Sample(
        words => words.SequenceEqual(BasisText.Split(BasisText.Join(words), [])), seed: "0000000000a1", iter: 500, threads: 1);

    [Theory]
    [InlineData("folds.parquet")]
    [InlineData("study.json")]
    [InlineData("details.json")]
    [InlineData("details.bin")]
    public void A_truncated_file_is_named(string file)
    {
        StudyRunFiles.Write(_temp.Path, Example(3));
        File.WriteAllBytes(_temp[file], File.ReadAllBytes(_temp[file])[..^20]);

        var error = Assert.Throws<InputException>(() => StudyRunFiles.Read(_temp.Path).Details[0]);

        Assert.Contains(file, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_participant_is_read_without_the_values_of_the_others()
    {
        var run = Example(3);
        StudyRunFiles.Write(_temp.Path, run with { Details = [run.Details[0], run.Details[0] with { Participant = "P2" }] });
        var bytes = File.ReadAllBytes(_temp["details.bin"]);
        File.WriteAllBytes(_temp["details.bin"], bytes[..(bytes.Length / 2)]);

        var details = StudyRunFiles.Read(_temp.Path).Details;

        Assert.Equal([float.NaN, -1], details[0].Quality);
        Assert.Throws<InputException>(() => details[1]);
    }

    private static StudyRun Example(int stimuli)
    {
        var folds = Pair.Below(stimuli);
        FoldResult[] selected =
        [
            .. folds.Select((pair, fold) =>
                new FoldResult(fold, pair, 0.5 + fold, 1e-9, (fold / 3.0) - 0.25, ["a|b", @"c\", $"d,{fold}"])),
        ];
        Series[] series =
        [
            new(new SeriesKey(SeriesKind.Selection, "second", "=P2", Method.Cmr.Name), selected),
            new(new SeriesKey(SeriesKind.Fixed, "first", "P1", Method.Ridge.Name),
                [.. selected.Select(one => one with { Gap = null, Basis = [] })]),
            new(new SeriesKey(SeriesKind.Selection, "first", "=P2", Method.Cmr.Name), selected),
        ];
        var summary = new StudySummary
        {
            Name = "étude <1>",
            Stimuli = [.. Enumerable.Range(0, stimuli).Select(index => $"s{index:000}")],
            Participants = [new ParticipantSummary("P1", 2, 2, 0)],
            Features = [new FeatureSummary("first", "counts", 9, 9)],
            Recipe = "paper",
            BasisSize = 3,
            Seed = 1,
            Folds = new FoldNote("Each pair was held out.", "two stimuli", selected.Length, selected.Length, "stimuli", null),
        };
        var detail =
            new ParticipantDetail("P1", "first", Method.Cmr.Name, [0, 1], [0.1f, float.PositiveInfinity], [float.NaN, -1], [])
            {
                Grid = new VoxelGrid([2, 1, 1], new double[16], [0, 1]),
            };
        var manifest = new RunManifest("compare", new Dictionary<string, string> { ["seed"] = "1" }, []);
        return new StudyRun(manifest, summary, series, [detail], [new NullDistribution(series[0].Key, [1, 2])]);
    }
}

using System.Globalization;
using NeuroBasis.Cli.Tests.Running;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Cli.Tests.Studies;

public sealed class StudyCommandTests(TinyStudy study) : IClassFixture<TinyStudy>
{
    private static readonly string[] Reproduce = TinyStudy.Command(
        "reproduce", "--handcrafted", "other.csv", "--permutations", "1");

    [Fact]
    public void One_thread_and_several_write_identical_files()
    {
        foreach (var threads in new[] { "2", "5" })
        {
            study.Run([.. Reproduce, "--threads", threads, "--out", $"threads-{threads}"]).Succeeded();

            study.AssertEqualsUnbroken([.. Reproduce, "--threads", "1"], $"threads-{threads}");
        }
    }

    [Fact]
    public void A_reproduction_stores_every_fold_of_every_protocol_and_its_tables_follow_from_them()
    {
        var folder = study.Unbroken([.. Reproduce, "--threads", "1"]).Folder;

        var series = StudyRunFiles.Read(folder).Series;

        Assert.Equal(
            ["fixed 4", "held-out 8", "representatives 8", "selection 8", "stability 8"],
            series.CountBy(one => one.Key.Protocol).Select(count => $"{count.Key} {count.Value}").Order(StringComparer.Ordinal));
        Assert.All(series, one => Assert.Equal(66, one.Pairs.Count));
        Assert.All(
            series.Where(one => one.Key.Protocol is SeriesKind.Selection or SeriesKind.Representatives)
                .SelectMany(one => one.Pairs),
            fold => Assert.True(fold is { Basis.Count: 3, Gap: <= 1e-6 }));
        var firstRow = File.ReadLines(Path.Combine(folder, "table8.csv")).ElementAt(1).Split(',');
        var stable = series.Single(one => one.Key is { Protocol: SeriesKind.StableBasis, Participant: "P1", Method: "CMR" });
        Assert.Equal(stable.Accuracy, double.Parse(firstRow[1], CultureInfo.InvariantCulture), 1e-3);
    }

    [Fact]
    public void A_participants_results_do_not_depend_on_who_or_what_else_runs()
    {
        var whole = StudyRunFiles.Read(study.Unbroken([.. Reproduce, "--threads", "1"]).Folder).Series;

        var alone = StudyRunFiles.Read(study.Unbroken(TinyStudy.Command("evaluate", "--participants", "P3", "--methods", "OMR"))
            .Folder).Series.Single();

        Assert.Equal(
            whole.Single(one => one.Key == alone.Key).Pairs.Select(fold => (fold.Lambda, fold.Margin)),
            alone.Pairs.Select(fold => (fold.Lambda, fold.Margin)));
    }

    [Fact]
    public void A_basis_that_cannot_be_reached_is_stored_with_a_warning()
    {
        var rows = Enumerable.Range(0, 12).Select(row => $"noun{row:00},{row},{row},{row * row % 5},7");
        File.WriteAllLines(study["repeats.csv"], ["stimulus,a,twin,b,constant", .. rows]);

        var result = study.Run(
            "evaluate", "--responses", "P1.csv", "--features", "repeats.csv", "--feature-kind", "values", "--basis-size", "3",
            "--out", "short");

        Assert.Contains("132 of 132 selections could not reach 3 words; the smallest has 2", result.Succeeded()
            .Error, StringComparison.Ordinal);
        Assert.All(
            StudyRunFiles.Read(study["short"]).Series.SelectMany(one => one.Pairs), fold => Assert.Equal(["a", "b"], fold.Basis));
    }

    [Theory]
    [InlineData("reproduce --responses P1.csv P2.csv P3.csv --features features.csv --basis-size 3", "at least 4 participants")]
    [InlineData("reproduce --methods ridge", "evaluate --methods ridge")]
    [InlineData("evaluate --responses P1.csv --features features.csv --basis-size 10", "--basis-size 9 or less")]
    [InlineData("evaluate --responses P1.csv --features features.csv --basis-size 41", "40 candidate words")]
    [InlineData("evaluate --responses P1.csv --features features.csv --basis-size 3 --voxels 5", "repeated presentations")]
    [InlineData("evaluate --methods cmr,lasso", "'lasso'")]
    [InlineData("evaluate --recipe log", "paper, hellinger or centred")]
    [InlineData("evaluate --responses P1.csv --features features.csv --folds 7", "--folds 6 or less")]
    [InlineData("evaluate --repeats 2", "goes with --folds")]
    [InlineData("evaluate --basis-size 5,10", "belong to discover")]
    [InlineData("discover --responses P1.csv --features other.csv --basis-size 3,30", "nothing to discover")]
    [InlineData("evaluate --permutations many", "whole number")]
    [InlineData("compare --features open-5000", "at least two")]
    public void Settings_that_the_data_cannot_meet_are_refused_before_any_work(string command, string message)
    {
        var result = study.Run([.. command.Split(' '), "--out", "refused"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(study["refused"]));
    }
}

namespace NeuroBasis.Cli.Tests.Inputs;

public sealed class InspectCommandTests : IDisposable
{
    private static readonly string[] Words = ["barn", "cat", "chisel", "cow", "dog", "hammer"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Ambiguous_input_is_written_as_tables_that_give_the_margins_of_the_direct_run()
    {
        var random = new Random(1);
        string Numbers() => string.Join(',', Enumerable.Range(0, 3).Select(_ => $"{random.Next(100)}.5"));
        var trials = Words.SelectMany(word => new[] { $"{word}_1", $"{word}_2" }).Append("fixation");
        _folder.Write("ann.csv", "stimulus,v1,v2,v3\n" + string.Concat(trials.Select(trial => $"{trial},{Numbers()}\n")));
        _folder.Write("ratings.csv", "stimulus,a,b,c\n" + string.Concat(Words.Select(word => $"{word},{Numbers()}\n")));
        string Margins(string folder, params string[] inputs)
        {
            string[] options = ["--features", "ratings.csv", "--exemplars", "merge", "--methods", "ridge", "--out", folder];
            Tool.RunIn(_folder.Path, ["evaluate", .. inputs, .. options]).Succeeded();
            return File.ReadAllText(_folder[$"{folder}/folds.csv"]);
        }

        var inspected = Tool.RunIn(_folder.Path, "inspect", "--responses", "ann.csv", "--out", "check").Succeeded();
        var again = Tool.RunIn(_folder.Path, "inspect", "--responses", "ann.csv", "--exemplars", "merge", "--out", "check");

        Assert.Contains("ann: 12 of 13 images used, 12 stimuli", inspected.Output);
        Assert.Contains("1 left out (an event that shows no stimulus): 'fixation'", inspected.Output);
        Assert.Matches("a run would stop.*--exemplars", inspected.Error);
        Assert.Equal(
            ["participant,run,file,volume,label,stimulus,used,reason", "ann,,../ann.csv,1,barn_1,barn_1,true,"],
            File.ReadLines(_folder["check/images.csv"]).Take(2));
        Assert.Equal(13, File.ReadLines(_folder["check/stimuli.csv"]).Count());
        Assert.Equal(2, again.ExitCode);
        Assert.Contains("may hold your corrections", again.Error);
        Assert.Equal(Margins("direct", "--responses", "ann.csv"), Margins("listed", "--images", "check/images.csv"));
    }
}

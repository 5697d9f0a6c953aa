using System.Diagnostics;

namespace NeuroBasis.Cli.Tests.Running;

public sealed class ResumeTests(TinyStudy study) : IClassFixture<TinyStudy>
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly string[] Long = TinyStudy.Command("reproduce", "--permutations", "8", "--threads", "1");

    /// <summary>Each stop is a signal and the file at whose appearance it is sent.</summary>
    [Theory]
    [InlineData("KILL *.part")]
    [InlineData("KILL run.json", "INT *.part", "KILL checksums.sha256")]
    [InlineData("TERM *.part", "KILL folds.parquet*")]
    public void A_run_that_is_stopped_again_and_again_ends_with_the_same_files(params string[] stops)
    {
        var folder = Guid.NewGuid().ToString("N");
        foreach (var stop in stops.Select(stop => stop.Split(' ')))
        {
            using var process = StartAndFreezeAt(stop[1], folder);
            Send(stop[0], process);
            Send("CONT", process);
            Assert.True(process.WaitForExit(Patience));
            Assert.Equal(stop[0] == "KILL" ? 128 + 9 : 130, process.ExitCode);
        }

        var resumed = study.Run([.. Long, "--out", folder]).Succeeded();

        Assert.Matches("results already stored|already holds this run", resumed.Error);
        Assert.Equal(study.Unbroken(Long).Output, resumed.Output);
        study.AssertEqualsUnbroken(Long, folder);
    }

    [Fact]
    public void A_second_process_is_refused_and_the_first_finishes()
    {
        using var first = StartAndFreezeAt("run.json", "contested");

        var second = study.Run([.. Long, "--out", "contested"]);
        Send("CONT", first);

        Assert.Equal(2, second.ExitCode);
        Assert.Contains("Another process", second.Error, StringComparison.Ordinal);
        Assert.True(first.WaitForExit(Patience));
        study.AssertEqualsUnbroken(Long, "contested");
    }

    [FactNeeding("NEUROBASIS_MOUNT")]
    public void A_run_that_fills_its_disk_says_so_and_continues_once_there_is_room()
    {
        const string Script = """
            mkdir small && mount -t tmpfs -o size=16k none small || exit
            for size in 160k 50m; do
              "$@" --out small > /dev/null
              echo "exit $?"
              mount -o remount,size=$size small
            done
            "$@" --out small > /dev/null && cp -r small refilled
            """;

        var result = ChildProcess.Run("unshare", ["--mount", "sh", "-c", Script, "sh", .. Tool.Words, .. Long], study.Folder);

        Assert.Equal("exit 1\nexit 1\n", result.Succeeded().Output);
        Assert.Equal(2, result.Error.AsSpan().Count("error: The disk is full"));
        study.AssertEqualsUnbroken(Long, "refilled");
    }

    [Fact]
    public void A_finished_run_prints_its_results_again_and_refuses_other_settings()
    {
        var (folder, output) = study.Unbroken(Long);
        var before = FolderContent.Of(folder);

        var repeated = study.Run([.. Long, "--out", folder, "--quiet"]).Succeeded();
        var changed = study.Run([.. TinyStudy.Command("reproduce", "--permutations", "1"), "--out", folder]);

        Assert.Equal(output, repeated.Output);
        Assert.All(repeated.Error.Split('\n')[..^1], line => Assert.StartsWith("warning: ", line, StringComparison.Ordinal));
        Assert.Equal(2, changed.ExitCode);
        Assert.Contains("--permutations is 8 there, not 1", changed.Error, StringComparison.Ordinal);
        Assert.Equal(before, FolderContent.Of(folder));
    }

    [Theory]
    [InlineData("P1.csv", "is a file")]
    [InlineData("P1.csv/inner", "Cannot write to")]
    [InlineData(".", "already holds files")]
    public void A_place_that_cannot_be_a_run_folder_is_refused(string folder, string message)
    {
        var result = study.Run([.. Long, "--out", folder]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    private static void Send(string signal, Process process) => ChildProcess.Run("sh", ["-c", $"kill -{signal} {process.Id}"]);

    /// <summary>Lets the run advance in short slices until the file exists, so that no delay here lets it run past.</summary>
    private Process StartAndFreezeAt(string file, string folder)
    {
        const string Slices = """
            until kill -STOP $1 || exit; [ -n "$(find "$2" -name "$3" 2> /dev/null)" ]; do
              kill -CONT $1
              sleep 0.02
            done
            """;

        // A shell starts its background jobs with Ctrl-C ignored, and a test runner may be one.
        var process = ChildProcess.Start("env", ["--default-signal=INT", .. Tool.Words, .. Long, "--out", folder], study.Folder);
        ChildProcess.Run("sh", ["-c", Slices, "sh", $"{process.Id}", study[folder], file]).Succeeded();
        return process;
    }
}

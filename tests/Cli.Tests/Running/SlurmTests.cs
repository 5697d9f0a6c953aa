using System.Text.RegularExpressions;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Cli.Tests.Running;

public sealed class SlurmTests(TinyStudy study) : IClassFixture<TinyStudy>
{
    /// <summary>The partition of a Slurm that exists for these tests alone.</summary>
    private const string SlurmVariable = "NEUROBASIS_SLURM";

    private static readonly string[] Reproduce = TinyStudy.Command("reproduce", "--permutations", "3");

    [FactNeeding(SlurmVariable)]
    public void Three_shards_on_Slurm_equal_one_process()
    {
        const string Folder = "on slurm's \"node\" %A";
        string[] resources =
            ["--partition", Locations.Required(SlurmVariable), "--time", "7", "--account", "lab", "--memory", "900M"];

        var submitted = study.Run([.. Reproduce, "--slurm", "3", .. resources, "--out", Folder]).Succeeded();

        var jobs = Regex.Matches(submitted.Output, @"job (\d+)").Select(match => match.Groups[1].Value).ToList();
        Assert.Equal(4, jobs.Count);
        var deadline = DateTime.UtcNow.AddMinutes(4);
        while (Queue(jobs, "%i").Length > 0 && DateTime.UtcNow < deadline)
        {
            Thread.Sleep(500);
        }

        var logs = string.Concat(Directory.GetFiles(study[$"{Folder}/slurm"], "*.log").Select(File.ReadAllText));
        var ended = Queue(jobs, "%T %l %a %m", "--states=all");
        Assert.True(ended.SequenceEqual(Enumerable.Repeat("COMPLETED 7:00 lab 900M", 8)), string.Join('\n', [.. ended, logs]));
        Assert.Contains(
            study.Unbroken(Reproduce)
                .Output, File.ReadAllText(study[$"{Folder}/slurm/stage2-merge.log"]), StringComparison.Ordinal);
        study.AssertEqualsUnbroken(Reproduce, Folder);
    }

    [FactNeeding(SlurmVariable)]
    public void What_Slurm_refuses_is_passed_on()
    {
        var result = study.Run([.. Reproduce, "--slurm", "2", "--partition", "nowhere", "--out", "refused"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("invalid partition", result.Error, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void Jobs_already_queued_are_withdrawn_if_a_later_one_is_refused()
    {
        const string WithMocks = """
            mkdir mocks
            echo 'case "$*" in *afterok:41*) echo "over the limit" >&2; exit 1;; *) echo "41;cluster";; esac' > mocks/sbatch
            echo 'echo "cancelled $*" >&2' > mocks/scancel
            chmod +x mocks/*
            PATH=$PWD/mocks:$PATH exec "$@" --slurm 2 --out withdrawn
            """;

        var result = ChildProcess.Run("sh", ["-c", WithMocks, "sh", .. Tool.Words, .. Reproduce], study.Folder);

        Assert.Equal(2, result.ExitCode);
        Assert.EndsWith(
            "was withdrawn:\nover the limit\ncancelled --clusters=cluster 41\n", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_dry_run_prints_valid_scripts_and_writes_nothing()
    {
        var scripts = study.Run([.. Reproduce, "--slurm", "5", "--cpus", "4", "--time", "1:00:00", "--dry-run", "--out", "dry"])
            .Succeeded().Output;

        string[] expected =
            ["--array=1-5", "--dependency=afterok:", "--cpus-per-task=4", "--threads 4", "--time=1:00:00", "--stage-only"];
        Assert.All(expected, text => Assert.Contains(text, scripts, StringComparison.Ordinal));
        ChildProcess.Run("bash", ["-n", "-c", scripts]).Succeeded();
        Assert.False(Directory.Exists(study["dry"]));
    }

    [Fact]
    public void Scripts_carry_the_variables_that_the_tool_needs_and_no_others()
    {
        string[] needed = ["DOTNET_ROOT_X64=/opt/net", "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1", "XDG_DATA_HOME=/scratch/me"];

        var scripts = ChildProcess.Run(
            "env", [.. needed, "DOTNET_OTHER=1", .. Tool.Words, .. Reproduce, "--slurm", "2", "--dry-run"], study.Folder).Output;

        Assert.All(needed, variable => Assert.Contains($"export {variable}\n", scripts, StringComparison.Ordinal));
        Assert.DoesNotContain("DOTNET_OTHER", scripts, StringComparison.Ordinal);
    }

    [Fact]
    public void A_shell_reads_every_quoted_word_back()
    {
        string[] words =
            ["plain", "", "two words", "it's", "\"$HOME\"", "`id`", @"back\slash", "a\nb", "*", "~", "{1..3}", "#", "né"];

        var echoed = ChildProcess.Run("bash", ["-c", $"printf '%s\\0' {Shell.Join(words)}"]).Succeeded().Output;

        Assert.Equal(words, echoed.Split('\0')[..^1]);
    }

    private static string[] Queue(List<string> jobs, string format, params string[] more) =>
        ChildProcess.Run("squeue", ["--noheader", "--array", $"--jobs={string.Join(',', jobs)}", $"--format={format}", .. more])
            .Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}

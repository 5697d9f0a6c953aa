using NeuroBasis.Cli.Slurm;

namespace NeuroBasis.Cli.Tests.Running;

/// <summary>Two submissions, with shell functions in the place of sbatch and scancel.</summary>
public sealed class SubmitFunctionsTests
{
    [Theory]
    [InlineData(@"Welcome; you have 300 hours\n2024\n4711\n", "")]
    [InlineData(@"4711\r\nPlease cite us.\n", "")]
    [InlineData(@"Banner\n4711;other\n", " --clusters=other")]
    [InlineData(@"Submitted batch job 4711 on cluster other\n", " --clusters=other")]
    public void The_next_job_waits_for_the_right_one_whatever_else_sbatch_prints(string answer, string cluster)
    {
        var result = Submit(first: $"printf '{answer}'", second: "echo \"$*\" >&2; echo 4712").Succeeded();

        Assert.EndsWith($"--dependency=afterok:4711 --kill-on-invalid-dep=yes{cluster} two.sh\n", result.Error);
        Assert.EndsWith("two: job 4712\n", result.Output);
    }

    [Theory]
    [InlineData("return 1", "true", 1, "cancel --clusters=other 4711")]
    [InlineData("return 1", "false", SubmitFunctions.JobsMayRemain, "not withdrawn. Run: scancel --clusters=other 4711")]
    [InlineData("echo Thank you", "true", SubmitFunctions.JobsMayRemain, "Look for neurobasis-two in squeue")]
    public void A_failure_withdraws_the_earlier_job_or_says_what_may_remain(string second, string scancel, int code, string said)
    {
        var result = Submit(first: @"printf 'Banner\n4711;other\n'", second, scancel);

        Assert.Equal(code, result.ExitCode);
        Assert.Contains(said, result.Error);
    }

    private static ProcessResult Submit(string first, string second, string scancel = "true") => Bash($$"""
        set -euo pipefail
        sbatch() { if [[ $* == *one.sh ]]; then {{first}}; else {{second}}; fi; }
        scancel() { echo "cancel $*"; {{scancel}}; }
        common=(--parsable)
        {{SubmitFunctions.Text}}
        submit one
        submit two
        """);

    private static ProcessResult Bash(string script) => ChildProcess.Run("bash", ["-c", script]);
}

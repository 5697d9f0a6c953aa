using System.Diagnostics;

namespace NeuroBasis.Testing;

internal sealed record ProcessResult(int ExitCode, string Output, string Error)
{
    public ProcessResult Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}\n{Output}\n{Error}");
        return this;
    }
}

/// <summary>Runs other programs, always with the product's network access switched off.</summary>
internal static class ChildProcess
{
    public static Process Start(string program, IEnumerable<string> arguments, string? folder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? "",
        };
        start.Environment["NEUROBASIS_OFFLINE"] = "1";
        return Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
    }

    public static ProcessResult Run(string program, IEnumerable<string> arguments, string? folder = null)
    {
        using var process = Start(program, arguments, folder);
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(8)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} did not end.");
        }

        return new ProcessResult(process.ExitCode, output.Result, error.Result);
    }

    public static string Python(string script, params string[] arguments) =>
        Run(Locations.Python, ["-c", script, .. arguments]).Succeeded().Output;
}

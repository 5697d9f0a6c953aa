using System.ComponentModel;
using System.Diagnostics;
using System.Runtime;
using System.Text;

namespace NeuroBasis.Benchmarks;

internal sealed record ProcessCost(string Output, double WallSeconds, double CpuSeconds, double PeakMegabytes)
{
    /// <summary>What it wrote to standard error.</summary>
    public string Messages { get; init; } = "";

    /// <summary>The most seconds for which it wrote no line there.</summary>
    public double LongestSilence { get; init; }
}

internal static class Measure
{
    /// <summary>What this process has used so far. Unlike the clock, it does not count time that other programs took.</summary>
    public static double CpuSeconds => Environment.CpuUsage.TotalTime.TotalSeconds;

    /// <summary>This process's CPU seconds per call: the least of three rounds, once the JIT has stopped optimising.</summary>
    public static double SecondsPerCall(int calls, Action<int> call)
    {
        var (sinceCompiling, compiled) = (Stopwatch.StartNew(), 0L);
        for (var index = 0; sinceCompiling.Elapsed.TotalSeconds < 1; index++)
        {
            call(index % calls);
            if (JitInfo.GetCompiledMethodCount() > compiled)
            {
                compiled = JitInfo.GetCompiledMethodCount();
                sinceCompiling.Restart();
            }
        }

        return Enumerable.Range(0, 3).Min(_ =>
        {
            var before = CpuSeconds;
            for (var index = 0; index < calls; index++)
            {
                call(index);
            }

            return (CpuSeconds - before) / calls;
        });
    }

    /// <summary>Runs a program with single-threaded BLAS. Its CPU time and memory are sampled until it ends.</summary>
    public static Task<ProcessCost> RunAsync(string program, params string[] arguments) => RunAsync(program, [], arguments);

    /// <summary>The same with further environment variables.</summary>
    public static async Task<ProcessCost> RunAsync(string program, Dictionary<string, string> variables, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["OPENBLAS_NUM_THREADS"] = start.Environment["OMP_NUM_THREADS"] = "1";
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        var clock = Stopwatch.StartNew();
        using var process = Start(start);
        var output = process.StandardOutput.ReadToEndAsync();
        var listening = ListenAsync(process.StandardError);
        double cpu = 0, peak = 0;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                (cpu, peak) =
                    (Math.Max(cpu, process.TotalProcessorTime.TotalSeconds), Math.Max(peak, process.PeakWorkingSet64 / 1e6));
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                // It ended between the check and the sample.
            }
        }

        var (messages, silence) = await listening;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} ended with exit code {process.ExitCode}.\n{messages}");
        }

        return new ProcessCost(await output, clock.Elapsed.TotalSeconds, cpu, peak)
        {
            Messages = messages,
            LongestSilence = silence,
        };
    }

    private static async Task<(string Text, double LongestSilence)> ListenAsync(StreamReader stream)
    {
        var text = new StringBuilder();
        var longest = 0.0;
        var sinceLastLine = Stopwatch.StartNew();
        while (await stream.ReadLineAsync() is { } line)
        {
            text.AppendLine(line);
            longest = Math.Max(longest, sinceLastLine.Elapsed.TotalSeconds);
            sinceLastLine.Restart();
        }

        return (text.ToString(), Math.Max(longest, sinceLastLine.Elapsed.TotalSeconds));
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InvalidOperationException(
                $"{start.FileName} did not start. docs/performance.md lists what to install.", error);
        }
    }
}

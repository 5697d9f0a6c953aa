using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

internal sealed class KernelsBenchmark : IBenchmarkCommand
{
    public string Name => "kernels";

    public string Description => "The vector kernels as a share of this core's measured multiply-add rate.";

    public Task RunAsync()
    {
        var summary = BenchmarkRunner.Run<KernelCases>(
            DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
        var nanoseconds = summary.Reports.ToDictionary(
            report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report => report.ResultStatistics!.Mean);
        var peak = KernelCases.Work[nameof(KernelCases.Peak)] / nanoseconds[nameof(KernelCases.Peak)];
        Console.WriteLine($"{Simd.Name}: {peak:F1} billion multiply-adds per second at peak.");
        foreach (var (name, time) in nanoseconds)
        {
            Console.WriteLine($"{name,-10}{time / 1e3,8:F1} microseconds{KernelCases.Work[name] / time / peak,8:P0} of peak");
        }

        return Task.CompletedTask;
    }
}

namespace NeuroBasis.Benchmarks;

/// <summary>One measurement, which prints ratios taken within its own run.</summary>
internal interface IBenchmarkCommand
{
    string Name { get; }

    string Description { get; }

    Task RunAsync();
}

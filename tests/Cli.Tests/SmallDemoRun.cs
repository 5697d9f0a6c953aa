namespace NeuroBasis.Cli.Tests;

/// <summary>One quick run on the demo, with coordinates and categories, that several tests read.</summary>
public sealed class SmallDemoRun : IDisposable
{
    private readonly TempFolder _outer = new();

    public SmallDemoRun() => Printed = Tool
        .Run("evaluate", "--participants", "S1", "--features", "open-verbs-25", "--methods", "ridge", "--out", Folder)
        .Succeeded().Output;

    public string Folder => _outer["run"];

    public string Printed { get; }

    public void Dispose() => _outer.Dispose();
}

[CollectionDefinition(nameof(SmallDemoRun))]
public sealed class SmallDemoRunReaders : ICollectionFixture<SmallDemoRun>;

using System.Text.Json.Nodes;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Arrays;

/// <summary>The files that make_samples.py wrote, and what they hold.</summary>
internal static class ArraySamples
{
    public static readonly string[] Words = ["cat", "café", "dog", "dog", "cat", "café"];

    public static readonly double[][] Responses =
        [.. Enumerable.Range(0, 24).Select(index => (index * index / 2.0) - 7).Chunk(4)];

    public static string Path(string name) => Locations.InRepository($"tests/Data.Tests/Samples/arrays/{name}");

    public static string[] Public(params string[] folders) =>
        [.. folders.SelectMany(folder => Directory.GetFiles(Locations.InShared($"formats/{folder}")))
            .Order(StringComparer.Ordinal)];

    /// <summary>What the Python libraries read from each file.</summary>
    public static JsonArray Reference(params string[] paths) => JsonNode.Parse(
        ChildProcess.Run(Locations.Python, [Locations.InRepository("tests/Data.Tests/Arrays/reference.py"), .. paths])
            .Succeeded().Output)!.AsArray();

    public static void AssertRefused(string expected, Func<object?> read) =>
        Assert.Contains(expected, Assert.Throws<InputException>(read).Message, StringComparison.Ordinal);
}

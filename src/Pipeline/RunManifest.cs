using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using NeuroBasis.Data.Loading;

namespace NeuroBasis.Pipeline;

/// <summary>The content of <c>run.json</c>. Command, settings and input checksums say whether two runs are the same.</summary>
/// <param name="Command">A protocol's name, or simulate.</param>
/// <param name="Settings">Every setting that can change a result, by its option's name without the dashes.</param>
/// <param name="Inputs">Every file read.</param>
internal sealed record RunManifest(string Command, IReadOnlyDictionary<string, string> Settings, IReadOnlyList<InputFile> Inputs)
{
    public const int CurrentFormat = 4;

    public int FormatVersion { get; init; } = CurrentFormat;

    public string ProductVersion { get; init; } = typeof(RunManifest).Assembly.GetName().Version!.ToString(3);

    /// <summary>The arguments that repeat the run, less those that cannot change a result (folders, threads, shards).</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>
    /// A study's <see cref="StudySpec"/>. It stays JSON until a merge needs it, since its recipe may be a user's own.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonNode? Spec { get; init; }

    public IReadOnlyList<SourceNote> Sources { get; init; } = [];

    /// <summary>How each input was read, a line each.</summary>
    public IReadOnlyList<string> Readings { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why the run counts as failed although its results are stored, or null.</summary>
    public string? Failure { get; init; }
}

using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>How a run was started, so that a merge finds the same inputs, and Slurm repeats the command.</summary>
internal sealed record RunOrigin(IReadOnlyList<string> Arguments, string WorkingFolder)
{
    public string? DataDirectory { get; init; }

    public bool Offline { get; init; }
}

/// <summary>What an unfinished run's folder is for. It lies among the parts, and goes with them when the run finishes.</summary>
/// <param name="Shard">The folder's share of <paramref name="Stage"/>, or null if it is to hold the whole run.</param>
/// <param name="Stage">A shard's stage, or the stage that was merged here. Otherwise 0.</param>
/// <param name="StageIsDone">Whether the folder holds all of its share of the stage.</param>
/// <param name="Origin">Null unless the command line started the run.</param>
internal sealed record RunState(Shard? Shard, int Stage, bool StageIsDone, RunOrigin? Origin)
{
    /// <summary>The state, or null for a finished run and for one that was stopped as it began.</summary>
    public static RunState? Read(string folder) => File.Exists(PathIn(folder)) ? JsonFile.Read<RunState>(PathIn(folder)) : null;

    public void Write(string folder) => JsonFile.Write(PathIn(folder), this);

    public string Describe() => Shard is { } shard ? $"shard {shard}{(Stage > 1 ? $" of stage {Stage}" : "")}" : "the whole run";

    private static string PathIn(string folder) => Path.Combine(RunFolder.PartsOf(folder), "state.json");
}

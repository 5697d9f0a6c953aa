using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Running;

/// <summary>Every shard of one stage of one run, each exactly once and finished.</summary>
internal sealed record ShardSet(IReadOnlyList<string> Folders, RunManifest Manifest, int Stage, IReadOnlyList<RunOrigin> Origins)
{
    private const int MostNamed = 20;

    /// <summary>Throws one error that names every missing, repeated, unfinished and foreign shard.</summary>
    public static ShardSet Check(IReadOnlyList<string> folders)
    {
        var problems = new List<string>();
        var shards = folders.Select(folder => Open(folder, problems)).OfType<Member>().ToList();

        // The largest group decides which run is meant, and so which shards are the foreign ones.
        var members = shards
            .GroupBy(shard => (RunIdentity.Of(shard.Manifest), shard.State.Stage, shard.Share.Count))
            .MaxBy(group => group.Count())?.ToList() ?? [];
        if (members is [var model, ..])
        {
            problems.AddRange(shards.Except(members).Select(other => WhyForeign(other, model)));
            problems.AddRange(Gaps(members, model.Share.Count));
        }

        var origins = members.Select(member => member.State.Origin).OfType<RunOrigin>();
        return problems.Count == 0 && members is [var first, ..]
            ? new ShardSet(folders, first.Manifest, first.State.Stage, [.. origins])
            : throw new InputException($"These folders cannot be merged:{RunIdentity.Listed(problems)}");
    }

    /// <summary>The stage that follows the one merged into a folder.</summary>
    public static int StageAfter(string mergedFolder, IJob job)
    {
        if (RunIdentity.Differences(RunManifestFile.Read(mergedFolder), job.Manifest) is [_, ..] differences)
        {
            throw new InputException($"--from {mergedFolder} holds a different run:{RunIdentity.Listed(differences)}");
        }

        return RunState.Read(mergedFolder) is { Shard: null, StageIsDone: true } state && state.Stage < job.Stages
            ? state.Stage + 1
            : throw new InputException(ResultChecksums.AreIn(mergedFolder)
                ? $"--from {mergedFolder} holds the finished run, so no stage is left to compute."
                : $"--from {mergedFolder} holds no merged stage. Make one with `neurobasis merge --stage-only`.");
    }

    private static Member? Open(string folder, List<string> problems)
    {
        try
        {
            var manifest = RunManifestFile.Read(folder);
            if (RunState.Read(folder) is { Shard: { } share } state && share.Index >= 1 && share.Index <= share.Count)
            {
                return new Member(folder, manifest, state, share);
            }

            problems.Add($"{folder} is not a shard: it was not started with --shard.");
        }
        catch (InputException error)
        {
            problems.Add(error.Message);
        }

        return null;
    }

    private static string WhyForeign(Member other, Member model) =>
        RunIdentity.Differences(other.Manifest, model.Manifest) is [_, ..] differences
            ? $"{other.Folder} is foreign, from another run than {model.Folder}: {string.Join("; ", differences)}."
            : $"{other.Folder} is foreign: it holds {other.State.Describe()}, and {model.Folder} holds {model.State.Describe()}.";

    private static IEnumerable<string> Gaps(List<Member> members, int count)
    {
        var byIndex = members.ToLookup(member => member.Share.Index);
        var missing = Enumerable.Range(1, count).Where(index => !byIndex.Contains(index));
        foreach (var index in missing.Take(MostNamed))
        {
            yield return $"Shard {index}/{count} is missing.";
        }

        if (count - byIndex.Count > MostNamed)
        {
            yield return $"{count - byIndex.Count - MostNamed} more shards are missing.";
        }

        foreach (var same in byIndex.Where(group => group.Count() > 1))
        {
            yield return $"Shard {same.Key}/{count} is repeated: {string.Join(", ", same.Select(member => member.Folder))}.";
        }

        foreach (var member in members.Where(member => !member.State.StageIsDone))
        {
            yield return $"Shard {member.Share} in {member.Folder} is not finished. Wait for it, or repeat its command.";
        }
    }

    private sealed record Member(string Folder, RunManifest Manifest, RunState State, Shard Share);
}

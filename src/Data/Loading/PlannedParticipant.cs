using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Brains.Runs;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

/// <summary>A participant whose files are opened on demand, so that only one person's tables are in memory at a time.</summary>
internal sealed record PlannedParticipant
{
    private readonly Func<Task<Recording>> _open;

    public PlannedParticipant(string name, Func<Task<Recording>> open) => (Name, _open) = (name, open);

    /// <summary>For images whose files, if they have any, the caller records itself.</summary>
    public PlannedParticipant(string name, Func<Task<RawResponses>> read)
        : this(name, async () => Recording.Of(await read()))
    {
    }

    public string Name { get; }

    public Atlas Atlas { get; init; } = new(null, null, []);

    public RunNormalization Normalization { get; init; }

    /// <summary>Whether a name means this participant: sub-01 or 01 stands for sub-01_task-nouns_betas too.</summary>
    public bool HasAlias(string name) =>
        NameParts.Subject(Name) is { } subject
            && (Names.Comparer.Equals(subject, name) || Names.Comparer.Equals(subject, "sub-" + name));

    public async Task<Recording> OpenAsync(LoadContext context)
    {
        var recording = Atlas.Apply(await _open(), context.Options);
        if (Normalization == RunNormalization.None)
        {
            return recording;
        }

        RunScaler.Check(recording);
        var fact = Normalization == RunNormalization.Center ? "centred within each run" : "z-scored within each run";
        return recording with { Normalization = Normalization, Facts = [.. recording.Facts, fact] };
    }

    public void Describe(Recording recording, LoadContext context)
    {
        if (recording.Facts.Count > 0)
        {
            context.Readings.Add($"{Name}: {string.Join("; ", recording.Facts)}");
        }
    }
}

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

    public PlannedParticipant(string name, Func<Task<Recording>> open)
    {
        Name = name;
        _open = open;
    }

    public string Name { get; }

    public Atlas Atlas { get; init; } = new(null, null, []);

    public RunNormalization Normalization { get; init; }

    /// <summary>Whether names that differ only by a number or a suffix are presentations of one stimulus.</summary>
    public bool MergesExemplars { get; init; }

    /// <summary>Whether a name means a participant: sub-01 or 01 stands for sub-01_task-nouns_betas too.</summary>
    public static bool IsNamed(string participant, string name)
    {
        if (Names.Comparer.Equals(participant, name))
        {
            return true;
        }

        return NameParts.Subject(participant) is { } subject
            && (Names.Comparer.Equals(subject, name) || Names.Comparer.Equals(subject, "sub-" + name));
    }

    public async Task<Recording> OpenAsync(LoadContext context)
    {
        var recording = await _open();
        return Normalized(Atlas.Apply(MergesExemplars ? Merged(recording) : recording, context.Options));
    }

    /// <summary>Throws if the recording's runs do not allow the participant's normalisation.</summary>
    public Recording Normalized(Recording recording)
    {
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

    private static Recording Merged(Recording recording)
    {
        static int Stimuli(Recording one) => Names.SetOf(one.Trials.Select(trial => trial.Stimulus)).Count;
        var merged = recording.Renamed(row => Twins.IsStemOf(row.Label, row.Stimulus) ? row.Stimulus : Twins.Stem(row.Stimulus));
        return merged with { Facts = [.. merged.Facts, $"{Stimuli(recording)} names merged into {Stimuli(merged)} stimuli"] };
    }
}

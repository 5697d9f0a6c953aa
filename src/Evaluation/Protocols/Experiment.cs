using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>A feature table, and the methods that run on it.</summary>
internal sealed record Entry(ScaledFeatures Features, IReadOnlyList<string> Methods)
{
    public IEnumerable<string> SelectingMethods => Methods.Where(method => method != Method.Ridge);
}

/// <summary>A study with its tables and settings, checked and ready for folds.</summary>
internal sealed record Experiment(
    ProtocolSettings Settings, IReadOnlyList<Brain> Brains, IReadOnlyList<Entry> Entries, ScaledFeatures? Handcrafted)
{
    public int Stimuli => Brains[0].Stimuli;

    /// <summary>Refuses settings that the data cannot meet, and adds a warning for each that it has to bend.</summary>
    public static Experiment Of(
        Study study, IReadOnlyList<FeatureTable> tables, FeatureTable? handcrafted, ProtocolSettings settings,
        ICollection<string> warnings)
    {
        var check = new SettingsCheck(study, settings, warnings);
        check.CheckStudy();
        if (settings.Kind == RunKind.Reproduce && handcrafted is null)
        {
            warnings.Add(
                "This study has no handcrafted features, so Table 8 has no Handcraft row. To get it, pass --handcrafted with " +
                "a table (verbs-25 covers Mitchell's 60 nouns), or add \"handcrafted\" to the study's manifest.");
        }

        return new Experiment(
            settings,
            [.. study.Participants.Select(participant => new Brain(participant, settings.Voxels ?? study.DefaultVoxels))],
            [.. tables.Select(table => new Entry(ScaledFeatures.Of(table, settings.Recipe), check.MethodsFor(table)))],
            handcrafted is null ? null : ScaledFeatures.Of(handcrafted, settings.Recipe));
    }

    /// <summary>Table 7, and every table that is used whole.</summary>
    public FoldPlan OwnFolds()
    {
        var analyses = new List<Analysis>();
        foreach (var entry in Entries)
        {
            analyses.AddRange(
                from brain in Brains
                from method in entry.SelectingMethods
                let key = new SeriesKey(Protocol.Selection, entry.Features.Name, brain.Participant.Name, method)
                select new Selection(key, entry.Features, [brain], Settings.BasisSize, []));
            if (entry.Methods.Contains(Method.Ridge))
            {
                analyses.Add(Whole(entry.Features, Method.Ridge));
            }
        }

        return new FoldPlan(Stimuli, Handcrafted is null ? analyses : [.. analyses, Whole(Handcrafted, Method.Handcraft)]);
    }

    /// <summary>
    /// The experiment under a random relabelling of the stimuli, which depends on the seed and the number alone. All
    /// participants and tables get the same one, so what they have in common is kept.
    /// </summary>
    public Experiment Permuted(int number)
    {
        // Ordering by a hash is a uniform shuffle that no change to the runtime's generators can alter.
        var labels = Enumerable.Range(0, Stimuli)
            .OrderBy(stimulus => Hash(FormattableString.Invariant($"{Settings.Seed} {number} {stimulus}")))
            .ToArray();
        return this with
        {
            Entries = [.. Entries.Select(entry => entry with { Features = entry.Features.Relabelled(labels) })],
            Handcrafted = Handcrafted?.Relabelled(labels),
        };
    }

    private static ulong Hash(string text) => BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private FixedBasis Whole(ScaledFeatures features, string method) => new(
        features,
        null,
        [.. Brains.Select(
            brain => new RidgeTarget(new SeriesKey(Protocol.Fixed, features.Name, brain.Participant.Name, method), brain))]);
}

using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>Table 7, then the representatives' selections, then Table 8. Each step needs all folds of the one before.</summary>
internal sealed class ReproduceProtocol : EvaluateProtocol
{
    private static readonly Step Own = new("own", "Own selections", (experiment, _) => OwnFolds(experiment));

    private static readonly Step Selections = new(
        "representatives",
        "Representatives' selections",
        (experiment, earlier) => new Representatives(experiment, earlier).Folds());

    private static readonly Step Stable = new(
        "stable", "Stable bases", (experiment, earlier) => new Representatives(experiment, earlier).StableFolds());

    public override string Name => "reproduce";

    internal override bool IsFixedByPaper => true;

    internal override bool ComparesBases => true;

    internal override IEnumerable<string> Sentences(IReadOnlySet<string> seriesKinds) => base.Sentences(seriesKinds).Append(
        "For each participant and method, the voxels of the three most accurate other participants were joined and selected " +
        "on in every fold. The words chosen most often formed the stable basis, and each fold's own words its held-out basis.");

    internal override IEnumerable<Step> Steps(Purpose purpose)
    {
        yield return Own;
        yield return Selections with { Cost = 0.8 };

        // The stable basis has seen every stimulus, and its chance level moves with their number. Halves say nothing of it.
        if (purpose != Purpose.Half)
        {
            yield return Stable with { IsBrief = true, Cost = 0.1 };
        }
    }

    internal override void CheckSettings(ProtocolSettings settings)
    {
        base.CheckSettings(settings);
        if (!settings.Splitter.Equals(Splitter.LeaveTwoOut))
        {
            throw new InputException($"{Name} follows the paper, which leaves two out. For --folds, use evaluate or discover.");
        }

        SettingsCheck.RequireSelectingMethods(settings);
    }

    internal override ProtocolSettings Complete(
        ProtocolSettings settings, StudyData data, int mostWords, ICollection<string> warnings)
    {
        if (data.Study.Participants.Count <= Representatives.Count)
        {
            throw new InputException(
                "Table 8 needs at least 4 participants, one to score and three others as representatives, but this run has " +
                $"{data.Study.Participants.Count}. Add participants, or use `evaluate` for Table 7 alone.");
        }

        if (data.Confounds is not null)
        {
            throw new InputException(
                $"{Name} follows the paper, which has no confounds. Use evaluate or discover, or a study without them.");
        }

        if (data.Handcrafted is null)
        {
            warnings.Add(
                "This study has no handcrafted features to set the selected words against. To get that row, pass " +
                "--handcrafted with a table (verbs-25 covers Mitchell's 60 nouns), or add \"handcrafted\" to the manifest.");
        }

        return settings;
    }

    internal override int SeriesPerMethod(ProtocolSettings settings) => 4;

    internal override ChosenBases Conclude(
        Experiment experiment, IReadOnlyList<Series> results, FoldFitter fitter, CancellationToken cancellation) =>
        ChosenBases.None with { Stable = new Representatives(experiment, results).StableBases() };
}

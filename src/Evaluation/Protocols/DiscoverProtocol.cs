using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>One basis for all participants, selected anew in every fold, beside the controls that say what it is worth.</summary>
internal sealed class DiscoverProtocol : Protocol
{
    public override string Name => "discover";

    internal override bool SelectsForGroup => true;

    internal override bool ComparesBases => true;

    internal override string DefaultFeatures => "similarity";

    internal override IEnumerable<string> Sentences(IReadOnlySet<string> seriesKinds)
    {
        yield return GroupBasis.Sentence;
        if (seriesKinds.Contains(SeriesKind.Others))
        {
            yield return GroupBasis.TransferSentence;
        }

        yield return BrainFreeBasis.Sentence;
        yield return RandomBasis.Sentence;
        if (seriesKinds.Contains(SeriesKind.Category))
        {
            yield return CategoryLabels.Sentence;
        }

        yield return "The reported words are one selection on all stimuli, which no accuracy uses.";
    }

    // The controls are set against the group basis, not against chance, so permutations leave them out.
    internal override IEnumerable<Step> Steps(Purpose purpose) => purpose == Purpose.Permutation
        ? [new("group", "Folds", (experiment, _) => new FoldPlan(experiment, Group(experiment))) { Cost = 0.6 }]
        : [new("group", "Folds", (experiment, _) => new FoldPlan(experiment, [.. Group(experiment), .. Controls(experiment)]))];

    internal override void CheckSettings(ProtocolSettings settings) => SettingsCheck.RequireSelectingMethods(settings);

    internal override ProtocolSettings Complete(
        ProtocolSettings settings, StudyData data, FoldSet folds, ICollection<string> warnings)
    {
        var table = data.Tables[0];
        var stimuli = data.Study.Stimuli.Count;
        var most = Math.Min(folds.MostWords, table.Candidates.Count - 1);
        if (settings.BasisSize is null && settings.Size > most)
        {
            settings = settings with { BasisSize = Math.Max(1, most / 2) };
            warnings.Add(
                $"{stimuli} stimuli and {table.Candidates.Count} candidates are too few for the usual basis of " +
                $"{ProtocolSettings.DefaultBasisSize} words, so it has {settings.Size}. --basis-size sets another size.");
        }

        if (SettingsCheck.LackOfChoice(table, settings.AllSizes.Max()) is { } lack)
        {
            throw new InputException($"{lack}, which leaves nothing to discover. Lower --basis-size, or add words.");
        }

        if (settings.Transfer && data.Study.Participants.Count == 1)
        {
            warnings.Add("--transfer selects on the other participants, and there is only one. It was left out.");
            settings = settings with { Transfer = false };
        }

        return settings with
        {
            FurtherScores = [.. settings.FurtherScores.Union([Score.Whitened])],
            OtherBasisSizes = [.. settings.OtherBasisSizes.Except([settings.Size]).Order()],
        };
    }

    internal override Recipe DefaultRecipe(FeatureTable table) =>
        table.Kind == FeatureKind.Counts ? Recipe.Hellinger : Recipe.Centred;

    internal override int SeriesPerMethod(ProtocolSettings settings) => 8 + (4 * settings.OtherBasisSizes.Count);

    internal override ChosenBases Conclude(Experiment experiment, IReadOnlyList<Series> results, CancellationToken cancellation)
    {
        var features = experiment.Tables[0].Features;
        var everything = experiment.Prepare(Fold.Without(experiment.Stimuli), experiment.Participants);
        var fitter = new FoldFitter().Begin(everything, cancellation);
        return ChosenBases.None with { Final = [.. experiment.Methods.Cast<SelectingMethod>().Select(Final)] };

        FinalBasis Final(SelectingMethod method)
        {
            var basis = method.SelectForGroup(fitter, features, experiment.Participants, experiment.Settings.Size);
            var shares = new WordFrequencies(GroupSeries(results, method.Name));
            var words = basis.Columns!.Select(column => new FinalWord(
                features.Words[column],
                shares[features.Words[column]],
                [.. features.Nearest(column).Select(stimulus => experiment.Study.Stimuli[stimulus])]));
            return new FinalBasis(
                method.Name, basis.Lambda!.Value, basis.Gap!.Value, [.. words.OrderByDescending(word => word.Share)]);
        }
    }

    // Weights are those of the final basis. Held-out predictions use the words of their own fold, so that nothing leaks.
    internal override IEnumerable<DetailPlan> Details(Experiment experiment, IReadOnlyList<Series> results, ChosenBases bases)
    {
        var features = experiment.Tables[0].Features;
        var final = bases.Final[0];
        var fits = GroupSeries(results, final.Method).Fits.ToList();
        IEnumerable<string> Words(Fold fold) => fold.Number is { } number ? fits[number].Basis : final.Words.Select(word => word.Word);
        return experiment.Participants.Select(participant => new DetailPlan(participant, features, final.Method, fitter =>
            fitter.Ridge(features, new Basis(features.ColumnsOf(Words(fitter.Fold))), participant)));
    }

    private static Series GroupSeries(IReadOnlyList<Series> results, string method) => results.First(series =>
        series.Key is { Protocol: SeriesKind.Group, BasisSize: null } && series.Key.Method == method);

    /// <summary>The group basis by every method, at the run's own size or at another one.</summary>
    private static IEnumerable<Analysis> Group(Experiment experiment, int? otherSize = null)
    {
        var features = experiment.Tables[0].Features;
        var everyone = experiment.Participants;
        return experiment.Methods.Cast<SelectingMethod>().Select(method => new GroupBasis(
            SharedBasis.KeyOf(SeriesKind.Group, features, method.Name) with { BasisSize = otherSize },
            features, method, otherSize ?? experiment.Settings.Size, choosing: everyone, scored: everyone));
    }

    private static BrainFreeBasis BrainFree(Experiment experiment, int? otherSize = null)
    {
        var features = experiment.Tables[0].Features;
        var key = SharedBasis.KeyOf(SeriesKind.BrainFree, features, BrainFreeBasis.Selecting.Name) with { BasisSize = otherSize };
        return new BrainFreeBasis(key, features, otherSize ?? experiment.Settings.Size, experiment.Participants);
    }

    // Stored folds hold their fits in this order. A new control goes last, so that an earlier release's folds still line up.
    private static IEnumerable<Analysis> Controls(Experiment experiment)
    {
        var features = experiment.Tables[0].Features;
        var everyone = experiment.Participants;
        List<Analysis> controls =
        [
            .. Transfers(experiment),
            BrainFree(experiment),
            new RandomBasis(experiment, features),
            FixedBasis.Whole(features, Method.Ridge.Name, everyone),
            .. EvaluateProtocol.Handcraft(experiment),
        ];
        foreach (var size in experiment.Settings.OtherBasisSizes)
        {
            controls.AddRange(Group(experiment, size));
            controls.Add(BrainFree(experiment, size));
        }

        if (experiment.Categories is { } categories)
        {
            var key = SharedBasis.KeyOf(SeriesKind.Category, categories, Method.Ridge.Name);
            controls.Add(new FixedBasis(key, categories, Basis.WholeTable, everyone));
        }

        return controls;
    }

    private static IEnumerable<Analysis> Transfers(Experiment experiment)
    {
        if (!experiment.Settings.Transfer)
        {
            return [];
        }

        var features = experiment.Tables[0].Features;
        var everyone = experiment.Participants;
        return
            from method in experiment.Methods.Cast<SelectingMethod>()
            from participant in everyone
            select new GroupBasis(
                SharedBasis.KeyOf(SeriesKind.Others, features, method.Name), features, method, experiment.Settings.Size,
                choosing: [.. everyone.Where(other => other != participant)], scored: [participant]);
    }
}

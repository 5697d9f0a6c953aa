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

    internal override TableUse TableUse => TableUse.Joined;

    internal override bool SelectsForGroup => true;

    internal override bool ComparesBases => true;

    internal override bool KeepsModels => true;

    internal override string DefaultFeatures => "similarity";

    internal override IEnumerable<string> Sentences(IReadOnlySet<string> seriesKinds)
    {
        yield return GroupBasis.Sentence;
        if (seriesKinds.Contains(SeriesKind.Without))
        {
            yield return JoinedTables.Sentence;
        }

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

    internal override IEnumerable<Step> Steps(Purpose purpose) =>
        [new("group", "Folds", (experiment, _) => Plan(experiment)) { Cost = purpose == Purpose.Permutation ? 0.6 : 1 }];

    internal override void CheckSettings(ProtocolSettings settings) => SettingsCheck.RequireSelectingMethods(settings);

    internal override ProtocolSettings Complete(
        ProtocolSettings settings, StudyData data, int mostWords, ICollection<string> warnings)
    {
        var candidates = data.Tables.Sum(table => table.Candidates.Count);
        var most = Math.Min(mostWords, candidates - 1);
        if (settings.BasisSize is null && settings.Size > most)
        {
            settings = settings with { BasisSize = Math.Max(1, most / 2) };
            warnings.Add(
                $"{data.Study.Stimuli.Count} stimuli and {candidates} candidates are too few for the usual basis of " +
                $"{ProtocolSettings.DefaultBasisSize} words, so it has {settings.Size}. --basis-size sets another size.");
        }

        if (candidates <= settings.AllSizes.Max())
        {
            throw new InputException(
                $"{string.Join(" with ", data.Tables.Select(table => table.Name))} has {candidates} candidate words, and the " +
                $"basis size is {settings.AllSizes.Max()}, which leaves nothing to discover. Lower --basis-size, or add words.");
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

    internal override IEnumerable<TableUnderTest> Tables(StudyData data, ProtocolSettings settings, ICollection<string> warnings)
    {
        var features = data.Tables is [var only]
            ? ScaledFeatures.Of(only, settings.RecipeOf(only))
            : JoinedTables.Of(data.Tables, settings.RecipeOf);
        return [new TableUnderTest(features, settings.MethodsOrDefault)];
    }

    internal override int SeriesPerMethod(ProtocolSettings settings) => 8 + (4 * settings.OtherBasisSizes.Count);

    internal override ChosenBases Conclude(
        Experiment experiment, IReadOnlyList<Series> results, FoldFitter fitter, CancellationToken cancellation)
    {
        var features = experiment.Tables[0].Features;
        var everything = experiment.Prepare(Fold.Without(experiment.Stimuli), experiment.Participants);
        fitter.Begin(everything, cancellation);
        return ChosenBases.None with { Final = [.. experiment.Methods.Cast<SelectingMethod>().Select(Final)] };

        FinalBasis Final(SelectingMethod method)
        {
            var basis = method.SelectForGroup(fitter, features, experiment.Participants, experiment.Settings.Size);
            var shares = new WordFrequencies(SeriesOf(results, SeriesKind.Group, method.Name));
            var words = basis.Columns!.Select(column => new FinalWord(
                features.Words[column],
                shares[features.Words[column]],
                [.. features.Nearest(column).Select(stimulus => experiment.Study.Stimuli[stimulus])])
            {
                Table = features.TableOf(column),
            });
            return new FinalBasis(
                method.Name, basis.Lambda!.Value, basis.Gap!.Value, [.. words.OrderByDescending(word => word.Share)]);
        }
    }

    // Weights are those of the final basis. Held-out predictions use the words of their own fold, so that nothing leaks.
    internal override IEnumerable<DetailPlan> Details(Experiment experiment, IReadOnlyList<Series> results, ChosenBases bases)
    {
        var features = experiment.Tables[0].Features;
        var final = bases.Final[0];
        var finalBasis = new Basis(features.ColumnsOf(final.Words.Select(word => word.Word)));
        var group = StoredBases(features, SeriesOf(results, SeriesKind.Group, final.Method));
        var reduced = features.Parts.Select(part =>
        {
            var rest = JoinedTables.Without(features, part);
            return (part.Name, Table: rest, BasisOf: StoredBases(rest, SeriesOf(results, SeriesKind.Without, part.Name)));
        }).ToList();
        return experiment.Participants.Select(participant => new DetailPlan(
            participant,
            features,
            final.Method,
            fitter => fitter.Ridge(features, fitter.Fold.Number is null ? finalBasis : group(fitter.Fold), participant))
        {
            Reduced = reduced.ConvertAll(one =>
                new ReducedFit(one.Name, fitter => fitter.Ridge(one.Table, one.BasisOf(fitter.Fold), participant))),
        });
    }

    // The controls are set against the group basis, not against chance, so permutations leave them out.
    private static FoldPlan Plan(Experiment experiment)
    {
        var analyses = new DiscoveryAnalyses(experiment);
        var controls = experiment.Purpose == Purpose.Permutation ? [] : analyses.Controls();
        return new FoldPlan(experiment, analyses.Group().Concat(controls));
    }

    private static Series SeriesOf(IReadOnlyList<Series> results, string kind, string method) =>
        results.First(series => series.Key.Protocol == kind && series.Key.Method == method && series.Key.BasisSize is null);

    /// <summary>Gives each of the splitter's folds the basis that a series had there.</summary>
    private static Func<Fold, Basis> StoredBases(ScaledFeatures features, Series series)
    {
        var fits = series.Fits.ToList();
        return fold => fits[fold.Number!.Value] is { Gap: not null } fit
            ? new Basis(features.ColumnsOf(fit.Basis))
            : Basis.WholeTable;
    }
}

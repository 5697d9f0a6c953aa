using System.Text.Json.Serialization;
using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation;

/// <summary>What a study does with its folds. Each is also a command of the same name.</summary>
[JsonConverter(typeof(Converter))]
public abstract class Protocol
{
    private protected Protocol()
    {
    }

    /// <summary>Scores one feature table on each participant's own images.</summary>
    public static Protocol Evaluate { get; } = new EvaluateProtocol();

    /// <summary>Scores several tables on the same folds, and ranks them.</summary>
    public static Protocol Compare { get; } = new CompareProtocol();

    /// <summary>The paper's Tables 7 to 9, and the held-out basis.</summary>
    public static Protocol Reproduce { get; } = new ReproduceProtocol();

    /// <summary>Selects one basis for all participants, and scores it beside its controls.</summary>
    public static Protocol Discover { get; } = new DiscoverProtocol();

    /// <summary>The command's name.</summary>
    public abstract string Name { get; }

    internal static IReadOnlyList<Protocol> All { get; } = [Discover, Reproduce, Evaluate, Compare];

    internal virtual TableUse TableUse => TableUse.One;

    /// <summary>Whether it is the paper's protocol, which has its own folds and no confounds.</summary>
    internal virtual bool IsFixedByPaper => false;

    /// <summary>Whether it selects one basis for everyone, and so takes a transfer test and a curve of sizes.</summary>
    internal virtual bool SelectsForGroup => false;

    /// <summary>
    /// Whether it is about bases of words. It then takes selecting methods only, and scores a handcrafted table.
    /// </summary>
    internal virtual bool ComparesBases => false;

    /// <summary>Whether a run stores the models that its <see cref="Details"/> describe.</summary>
    internal virtual bool KeepsModels => false;

    /// <summary>The table of a study that names none. Null means the built-in counts.</summary>
    internal virtual string? DefaultFeatures => null;

    /// <summary>The name.</summary>
    public sealed override string ToString() => Name;

    internal static Protocol Named(string name) => Parts.Named(All, name, "Protocol");

    /// <summary>What the protocol adds to the methods paragraph, given the kinds of series that the run has.</summary>
    internal abstract IEnumerable<string> Sentences(IReadOnlySet<string> seriesKinds);

    /// <summary>The passes over the folds, in order.</summary>
    internal abstract IEnumerable<Step> Steps(Purpose purpose);

    /// <summary>Refuses settings that belong to another protocol.</summary>
    internal virtual void CheckSettings(ProtocolSettings settings)
    {
        if (settings.Transfer || settings.OtherBasisSizes.Count > 0)
        {
            throw new InputException($"--transfer and several values of --basis-size belong to discover, not to {Name}.");
        }
    }

    /// <summary>Refuses data that this protocol cannot use, and fills in the defaults that depend on the data.</summary>
    internal virtual ProtocolSettings Complete(
        ProtocolSettings settings, StudyData data, int mostWords, ICollection<string> warnings) => settings;

    internal virtual Recipe DefaultRecipe(FeatureTable table) => table.UsualRecipe;

    /// <summary>The tables as folds take them, each with its methods.</summary>
    internal virtual IEnumerable<TableUnderTest> Tables(
        StudyData data, ProtocolSettings settings, ICollection<string> warnings) =>
        data.Tables.Select(table =>
            new TableUnderTest(ScaledFeatures.Of(table, settings.RecipeOf(table)), MethodsFor(table, settings, warnings)));

    /// <summary>The methods that run on a table. By default they are those asked for, or else CMR and OMR.</summary>
    internal virtual IReadOnlyList<Method> MethodsFor(FeatureTable table, ProtocolSettings settings, ICollection<string> warnings)
    {
        var methods = settings.MethodsOrDefault;
        if (methods.OfType<SelectingMethod>().Any() && SettingsCheck.LackOfChoice(table, settings.Size) is { } lack)
        {
            if (table.Candidates.Count < settings.Size)
            {
                throw new InputException(
                    $"{lack}. Lower --basis-size, add words, or use them all with `evaluate --methods ridge`.");
            }

            warnings.Add(
                $"{lack}. No word is left out, so the fits are almost unpenalised. Consider `evaluate --methods ridge`.");
        }

        return methods;
    }

    /// <summary>About how many series a participant has for each method, to refuse a run that is too large.</summary>
    internal virtual int SeriesPerMethod(ProtocolSettings settings) => 1;

    internal virtual ChosenBases Conclude(
        Experiment experiment, IReadOnlyList<Series> results, FoldFitter fitter, CancellationToken cancellation) =>
        ChosenBases.None;

    /// <summary>What the participants' maps show. By default that is each table's first method on their own images.</summary>
    internal virtual IEnumerable<DetailPlan> Details(Experiment experiment, IReadOnlyList<Series> results, ChosenBases bases) =>
        from table in experiment.Tables
        from participant in experiment.Participants
        select new DetailPlan(participant, table.Features, table.Methods[0].Name, fitter =>
            table.Methods[0].Fit(fitter, table.Features, [participant], experiment.Settings.Size));

    internal sealed class Converter() : NameConverter<Protocol>(Named);
}

using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>Holds the settings against each other and against the data, before any long work.</summary>
internal static class SettingsCheck
{
    /// <summary>Fold results are held in memory, at some hundreds of bytes each.</summary>
    private const long MostFoldResults = 50_000_000;

    /// <summary>What can be refused before any data is read.</summary>
    public static void CheckAlone(ProtocolSettings settings)
    {
        CheckRanges(settings);
        CheckOwnParts(settings);
        settings.Protocol.CheckSettings(settings);
    }

    public static void CheckTableCount(Protocol protocol, int tables)
    {
        if (protocol.TableUse == TableUse.Compared && tables < 2)
        {
            throw new InputException($"{protocol} needs at least two --features or two --vocabulary. For one, use `evaluate`.");
        }

        if (protocol.TableUse == TableUse.One && tables > 1)
        {
            throw new InputException(
                $"{protocol} takes one table as --features. `compare` ranks several, and `discover` joins them.");
        }
    }

    /// <summary>What can be refused before the folds are made.</summary>
    public static void CheckStimuli(ProtocolSettings settings, Study study, StimulusSet stimuli)
    {
        if (stimuli.Count < Study.FewestStimuli)
        {
            throw new InputException(
                $"{study.Name} has {stimuli.Count} stimuli, and a study needs at least {Study.FewestStimuli}.");
        }

        if (settings.Intervals && stimuli.Count < Halves.FewestStimuli)
        {
            throw new InputException(
                $"--intervals evaluates halves of the stimuli, and needs at least {Halves.FewestStimuli}. " +
                $"There are {stimuli.Count}.");
        }

        var fewestSeries = (double)study.Participants.Count * settings.Protocol.SeriesPerMethod(settings);
        CheckSize(settings, study, settings.Splitter.FewestPairs(stimuli) * fewestSeries);
    }

    public static void CheckConfounds(ConfoundTable? confounds, FoldSet folds)
    {
        // The mean takes one dimension, and ridge's choice of a penalty needs two more.
        var most = Math.Max(0, folds.FewestTraining - 3);
        if (confounds is not null && confounds.Columns.Count > most)
        {
            throw new InputException(
                $"--confounds {confounds.Name} has {confounds.Columns.Count} columns, counting each indicator of a text " +
                $"column, and a fold that learns from {folds.FewestTraining} stimuli can fit at most {most}. " +
                "Give fewer confounds.");
        }
    }

    public static void Check(Experiment experiment, ICollection<string> warnings)
    {
        var settings = experiment.Settings;
        var folds = experiment.Folds;
        var largest = settings.AllSizes.Max();
        if (largest > experiment.MostWords && experiment.Methods.OfType<SelectingMethod>().Any())
        {
            throw new InputException(
                $"A basis of {largest} words is more than {experiment.Stimuli} stimuli allow: the training rows of a fold span " +
                $"{experiment.MostWords} dimensions{(experiment.Confounds is null ? "" : " beside the confounds")}. " +
                $"Give --basis-size {experiment.MostWords} or less.");
        }

        CheckSize(settings, experiment.Study, folds.PairCount * experiment.SeriesCount);
        CheckVoxels(experiment.Study, settings, warnings);
        if (settings.Intervals)
        {
            Halves.Check(experiment);
        }

        foreach (var warning in settings.Splitter.Warnings(folds.Stimuli))
        {
            warnings.Add(warning);
        }

        if (settings.FurtherScores.Contains(Score.Whitened) && !experiment.UsesRidge)
        {
            warnings.Add("The whitened score is for folds that ridge fits, and this run has none. Add ridge to --methods.");
        }

        if (settings.FurtherScores.Contains(Score.Rank) && experiment.Confounds is not null)
        {
            throw new InputException(
                "--rank matches images with other words, and --confounds cannot be removed from those, since nobody saw them. " +
                "Give one of the two.");
        }
    }

    /// <summary>Says that a table has no more candidates than the basis has words, or gives null.</summary>
    public static string? LackOfChoice(FeatureTable table, int basisSize) => table.Candidates.Count > basisSize
        ? null
        : $"{table.Name} has {table.Candidates.Count} candidate words, and the basis size is {basisSize}";

    /// <summary>For the protocols that are about bases of words.</summary>
    public static void RequireSelectingMethods(ProtocolSettings settings)
    {
        if (settings.Methods.FirstOrDefault(method => method is not SelectingMethod) is { } other)
        {
            var name = Parts.Listed([other], "");
            throw new InputException(
                $"{settings.Protocol} selects words, which {name} does not. Use `evaluate --methods {name}`, or --methods " +
                $"{Parts.Listed(Method.All.OfType<SelectingMethod>(), ",")}.");
        }
    }

    private static void CheckRanges(ProtocolSettings settings)
    {
        var fault = settings switch
        {
            _ when settings.AllSizes.Min() < 1 => "--basis-size takes a whole number from 1 up.",
            { Voxels: < 1 } => "--voxels takes a whole number from 1 up.",
            { Permutations: < 0 or > ProtocolSettings.MostPermutations } =>
                $"--permutations takes a whole number from 0 to {ProtocolSettings.MostPermutations}.",
            { Seed: < 0 } => "--seed takes a whole number from 0 up.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    // A run stores a part by its name, so a user's own part must not pass for a built-in one.
    private static void CheckOwnParts(ProtocolSettings settings)
    {
        if (settings.Recipe is { } recipe && !Recipe.All.Contains(recipe) && IsTaken(recipe.Name))
        {
            throw new InputException($"A recipe of your own needs a name of its own, not '{recipe.Name}'.");
        }

        var splitter = settings.Splitter;
        if (string.IsNullOrWhiteSpace(splitter.Name)
            || (Splitter.Find(splitter.Name) ?? splitter).GetType() != splitter.GetType())
        {
            throw new InputException($"A splitter of your own needs a name of its own, not '{splitter.Name}'.");
        }
    }

    private static bool IsTaken(string recipe) => string.IsNullOrWhiteSpace(recipe)
        || Recipe.All.Any(known => known.Name.Equals(recipe, StringComparison.OrdinalIgnoreCase));

    private static void CheckSize(ProtocolSettings settings, Study study, double foldResults)
    {
        if (foldResults > MostFoldResults)
        {
            throw new InputException(
                $"{study.Stimuli.Count} stimuli and {study.Participants.Count} participants give more than the limit of " +
                FormattableString.Invariant($"{MostFoldResults:N0} fold results. ") +
                $"Run fewer participants, methods or tables at a time. {settings.Splitter.AdviceWhenSlow}".TrimEnd());
        }
    }

    private static void CheckVoxels(Study study, ProtocolSettings settings, ICollection<string> warnings)
    {
        var wanted = settings.Voxels ?? study.DefaultVoxels;
        var unranked = study.Participants.Where(participant =>
            participant.Presentations.Count < 2 && participant.VoxelCount > wanted).ToList();
        if (unranked.Count > 0)
        {
            var problem =
                $"Voxels are chosen by their reliability over repeated presentations, and there are none for {Names(unranked)}.";
            if (settings.Voxels is not null)
            {
                throw new InputException($"{problem} Leave out --voxels to use all voxels.");
            }

            warnings.Add($"{problem} All of their voxels are used.");
        }

        var small = study.Participants.Where(participant => participant.VoxelCount < settings.Voxels).ToList();
        if (small.Count > 0 && wanted != ProtocolSettings.AllVoxels)
        {
            warnings.Add($"--voxels {wanted} is more than there are for {Names(small)}. All of their voxels are used.");
        }
    }

    private static string Names(List<Participant> participants) =>
        string.Join(", ", participants.Select(participant => participant.Name));
}

using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>Holds the settings against each other and against the data, before any long work.</summary>
internal static class SettingsCheck
{
    /// <summary>Fold results are held in memory, at some hundreds of bytes each.</summary>
    private const long MostFoldResults = 50_000_000;

    /// <summary>Leaving one more out for ridge's penalty must leave a variance.</summary>
    private const int FewestTraining = 3;

    /// <summary>What can be refused before any data is read.</summary>
    public static void CheckAlone(ProtocolSettings settings) => Refuse(settings switch
    {
        _ when settings.AllSizes.Min() < 1 => "--basis-size takes a whole number from 1 up.",
        { Voxels: < 1 } => "--voxels takes a whole number from 1 up.",
        { Permutations: < 0 or > ProtocolSettings.MostPermutations } =>
            $"--permutations takes a whole number from 0 to {ProtocolSettings.MostPermutations}.",
        { Seed: < 0 } => "--seed takes a whole number from 0 up.",
        { Recipe: { } own } when !Recipe.All.Contains(own) && IsTaken(own.Name) =>
            $"A recipe of your own needs a name of its own, not '{own.Name}'.",
        { Protocol.SelectsForGroup: false } when settings.Transfer || settings.OtherBasisSizes.Count > 0 =>
            $"--transfer and several values of --basis-size belong to discover, not to {settings.Protocol}.",
        { Protocol.TakesAnySplitter: false } when !settings.Splitter.Equals(Splitter.LeaveTwoOut) =>
            $"{settings.Protocol} follows the paper, which leaves two out. For --folds, use evaluate or discover.",
        { Protocol.ComparesBases: true } when settings.Methods.FirstOrDefault(one => one is not SelectingMethod) is { } other =>
            $"{settings.Protocol} selects words, which {Parts.Listed([other], "")} does not. Use `evaluate --methods " +
            $"{Parts.Listed([other], "")}`, or --methods {Parts.Listed(Method.All.OfType<SelectingMethod>(), ",")}.",
        _ => null,
    });

    public static void CheckStimuli(ProtocolSettings settings, Study study) => Refuse(study.Stimuli.Count switch
    {
        < Study.FewestStimuli and var few => $"{study.Name} has {few} stimuli, and a study needs at least {Study.FewestStimuli}.",
        var all when settings.MostWords(all) + 1 < FewestTraining =>
            $"{settings.Splitter} leaves fewer than {FewestTraining} of the {all} stimuli to learn from. Raise --folds.",
        < Halves.FewestStimuli and var few when settings.Intervals =>
            $"--intervals evaluates halves of the stimuli, and needs at least {Halves.FewestStimuli}. There are {few}.",
        _ => null,
    });

    public static void Check(Experiment experiment, ICollection<string> warnings)
    {
        var (settings, stimuli) = (experiment.Settings, experiment.Stimuli);
        var (largest, most) = (settings.AllSizes.Max(), settings.MostWords(stimuli));
        if (largest > most && experiment.Methods.OfType<SelectingMethod>().Any())
        {
            Refuse($"A basis of {largest} words is more than {stimuli} stimuli allow: the training rows of a fold span {most} " +
                $"dimensions. Give --basis-size {most} or less.");
        }

        if (experiment.FoldResultCount > MostFoldResults)
        {
            Refuse($"{stimuli} stimuli and {experiment.Participants.Count} participants give more than the limit of " +
                FormattableString.Invariant($"{MostFoldResults:N0} fold results. ") +
                $"Run fewer participants, methods or tables at a time. {settings.Splitter.AdviceWhenSlow}".TrimEnd());
        }

        CheckVoxels(experiment.Study, settings, warnings);
        var usesRidge = settings.Protocol.ComparesBases || experiment.Methods.OfType<RidgeMethod>().Any();
        foreach (var score in settings.FurtherScores.Where(score => score.NeedsRidge && !usesRidge))
        {
            warnings.Add($"The {score} score is for folds that ridge fits, and this run has none. Add ridge to --methods.");
        }
    }

    /// <summary>Says that a table has no more candidates than the basis has words, or gives null.</summary>
    public static string? LackOfChoice(FeatureTable table, int basisSize) => table.Candidates.Count > basisSize
        ? null
        : $"{table.Name} has {table.Candidates.Count} candidate words, and the basis size is {basisSize}";

    private static void Refuse(string? fault)
    {
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private static bool IsTaken(string recipe) => string.IsNullOrWhiteSpace(recipe)
        || Recipe.All.Any(known => known.Name.Equals(recipe, StringComparison.OrdinalIgnoreCase));

    private static void CheckVoxels(Study study, ProtocolSettings settings, ICollection<string> warnings)
    {
        var wanted = settings.Voxels ?? study.DefaultVoxels;
        var unranked = study.Participants.Where(participant =>
            participant.Presentations.Count < 2 && participant.VoxelCount > wanted).ToList();
        if (unranked.Count > 0)
        {
            var problem =
                $"Voxels are chosen by their reliability over repeated presentations, and there are none for {Names(unranked)}.";
            Refuse(settings.Voxels is null ? null : $"{problem} Leave out --voxels to use all voxels.");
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

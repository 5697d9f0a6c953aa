using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>Holds the settings against the data before any long work.</summary>
internal sealed class SettingsCheck(Study study, ProtocolSettings settings, ICollection<string> warnings)
{
    /// <summary>Two are held out, and leaving one more out for ridge's penalty must leave a variance.</summary>
    private const int LeastStimuli = 5;

    /// <summary>Fold results are held in memory, at some hundreds of bytes each.</summary>
    private const long MostFoldResults = 50_000_000;

    private long _foldResults;

    public void CheckStudy()
    {
        if (study.Stimuli.Count < LeastStimuli)
        {
            throw new InputException(
                $"{study.Name} has {study.Stimuli.Count} stimuli, and leave-two-out needs at least {LeastStimuli}.");
        }

        if (settings.Kind == RunKind.Reproduce && study.Participants.Count <= StabilityProtocol.RepresentativeCount)
        {
            throw new InputException(
                "Table 8 needs at least 4 participants, one to score and three others as representatives, but this run has "
                + $"{study.Participants.Count}. Add participants, or use `evaluate` for Table 7 alone.");
        }

        if (settings.Kind == RunKind.Reproduce && settings.Methods.Contains(Method.Ridge))
        {
            throw new InputException(
                "reproduce selects words, which ridge does not. Use `evaluate --methods ridge`, or --methods cmr,omr.");
        }

        CheckVoxels();
    }

    public IReadOnlyList<string> MethodsFor(FeatureTable table)
    {
        IReadOnlyList<string> methods = settings.Methods.Count > 0 ? settings.Methods : [Method.Cmr, Method.Omr];
        var hasChoice = table.Candidates.Count > settings.BasisSize;
        if (settings.Kind == RunKind.Compare && settings.Methods.Count == 0 && !(hasChoice && table.Kind == FeatureKind.Counts))
        {
            methods = [Method.Ridge];
        }
        else if (methods.Any(method => method != Method.Ridge) && !hasChoice)
        {
            methods = WithoutChoice(table, methods);
        }

        if (methods.Any(method => method != Method.Ridge) && settings.BasisSize > study.Stimuli.Count - 3)
        {
            throw new InputException(
                $"A basis of {settings.BasisSize} words is more than {study.Stimuli.Count} stimuli allow: the training rows "
                + $"of a fold span {study.Stimuli.Count - 3} dimensions. Give --basis-size {study.Stimuli.Count - 3} or less.");
        }

        CountResults(methods.Count);
        return methods;
    }

    private IReadOnlyList<string> WithoutChoice(FeatureTable table, IReadOnlyList<string> methods)
    {
        var problem = $"{table.Name} has {table.Candidates.Count} candidate words, and the basis size is {settings.BasisSize}";
        if (settings.Kind == RunKind.Compare)
        {
            warnings.Add($"{problem}. There is nothing to select, so it is used whole, by ridge regression.");
            return [Method.Ridge];
        }

        if (table.Candidates.Count < settings.BasisSize)
        {
            throw new InputException(
                $"{problem}. Lower --basis-size, add words, or use them all with `evaluate --methods ridge`.");
        }

        warnings.Add($"{problem}. No word is left out, so the fits are almost unpenalised. Consider `evaluate --methods ridge`.");
        return methods;
    }

    private void CheckVoxels()
    {
        var wanted = settings.Voxels ?? study.DefaultVoxels;
        var unranked = study.Participants.Where(participant =>
            participant.Presentations.Count < 2 && participant.VoxelCount > wanted).ToList();
        if (unranked.Count > 0)
        {
            var problem =
                $"Voxels are chosen by their stability over repeated presentations, and there are none for {Names(unranked)}.";
            if (settings.Voxels is not null)
            {
                throw new InputException($"{problem} Leave out --voxels to use all voxels.");
            }

            warnings.Add($"{problem} All of their voxels are used.");
        }

        var small = study.Participants.Where(participant => participant.VoxelCount < settings.Voxels).ToList();
        if (small.Count > 0)
        {
            warnings.Add($"--voxels {wanted} is more than there are for {Names(small)}. All of their voxels are used.");
        }
    }

    private void CountResults(int methods)
    {
        long stimuli = study.Stimuli.Count, perMethod = settings.Kind == RunKind.Reproduce ? 4 : 1;
        _foldResults += stimuli * (stimuli - 1) / 2 * study.Participants.Count * methods * perMethod;
        if (_foldResults > MostFoldResults)
        {
            throw new InputException(
                $"{stimuli} stimuli and {study.Participants.Count} participants give more than the limit of "
                + $"{MostFoldResults:N0} fold results. Run fewer participants, methods or tables at a time.");
        }
    }

    private static string Names(List<Participant> participants) =>
        string.Join(", ", participants.Select(participant => participant.Name));
}

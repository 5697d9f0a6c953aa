using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Data.Brains.Runs;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>
/// Loads the chosen participants in two steps: their stimuli, for which features can then be found, and their images.
/// </summary>
internal sealed class ParticipantLoader(IReadOnlyList<PlannedParticipant> chosen, LoadContext context)
{
    private const long LargeHeapBytes = 100 << 20;
    private const int ProgressSteps = 100;

    /// <summary>The Natural Scenes Dataset has 10,000 a person, of which a feature table can choose some.</summary>
    private const int MostStimuliBeforeDropping = 20_000;

    private readonly Recording?[] _opened = new Recording?[chosen.Count];
    private readonly List<int[]> _designs = [];
    private List<string> _named = [];
    private int _nextInput;

    /// <summary>The first participant's presentations, which name the study's stimuli and categories.</summary>
    public IReadOnlyList<Trial> FirstTrials { get; private set; } = [];

    public static List<string> StimuliOf(IEnumerable<Trial> trials) =>
        [.. trials.Select(trial => Names.Key(trial.Stimulus)).Distinct().Order(StringComparer.Ordinal)];

    public static List<string> Checked(List<string> stimuli, string where, int most = Limits.Stimuli)
    {
        Limits.Require(stimuli.Count, most, "The study", "distinct stimuli");
        return stimuli.Count >= Study.FewestStimuli ? stimuli : throw new InputException(
            $"Only {stimuli.Count} stimuli {where}, and leaving two out needs at least {Study.FewestStimuli}. Check the names.");
    }

    public async Task<Recording> OpenFirstAsync()
    {
        var first = await OpenAsync(0);
        FirstTrials = first.Trials;
        context.Spellings = first.Trials.Select(trial => trial.Stimulus).Distinct().ToLookup(Names.Key);
        return first;
    }

    /// <summary>The first participant's stimuli or, where some may be dropped, those that everyone has.</summary>
    public async Task<List<string>> ListStimuliAsync()
    {
        var most = context.Request.DropMissing ? MostStimuliBeforeDropping : Limits.Stimuli;
        List<List<string>> lists = [Checked(StimuliOf(FirstTrials), $"are named in {_opened[0]!.Origin}", most)];
        for (var index = 1; index < chosen.Count && context.Request.DropMissing; index++)
        {
            context.Report("Listing stimuli", index, chosen.Count);
            var recording = await OpenAsync(index);
            lists.Add(StimuliOf(recording.Trials));
            _opened[index] = recording.IsHeld ? null : recording;
        }

        var all = lists.SelectMany(list => list).Distinct().ToList();
        foreach (var (participant, list) in chosen.Zip(lists))
        {
            context.Lacks($"Participant {participant.Name}", [.. all.Except(list)], list);
        }

        _nextInput = context.Inputs.Count;
        var shared = lists.Aggregate((common, list) => [.. common.Intersect(list)]);
        return _named = Checked(shared, "are shared by the participants", most);
    }

    public async Task<List<Participant>> ReadAsync(List<string> stimuli)
    {
        var (participants, memory) = (new List<Participant>(), new StudyMemory(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes));
        while (participants.Count < chosen.Count)
        {
            // Headers are cheap, so all are checked before any image is read. A table has no header but its whole self.
            var (end, isHeld) = (participants.Count, false);
            for (; end < chosen.Count && !isHeld; end++)
            {
                isHeld = (await OpenAndCheckAsync(end)).IsHeld;
            }

            memory.Admit(_opened[participants.Count..end]!, stimuli, stillToCome: chosen.Count - end);
            while (participants.Count < end)
            {
                participants.Add(await ReadAsync(participants.Count, stimuli));
            }
        }

        return participants;
    }

    /// <summary>After <see cref="ReadAsync(List{string})"/>: the study's <see cref="Study.RunBlocks"/>.</summary>
    public int[]? RunBlocks()
    {
        var blocks = _designs.Count == 0 ? null : RunDesign.Common(_designs);
        if (blocks is null && _designs.Count > 0)
        {
            context.Warnings.Add(
                "Stimuli are nested in runs, but differently for each participant, so permutations cannot keep to the runs. " +
                "The p-values hold if stimuli were assigned to runs at random; otherwise test each participant alone.");
        }

        return blocks;
    }

    private async Task<Recording> OpenAsync(int index)
    {
        // The last table's doubles are garbage by now. Left alone, the collector lets them double the peak.
        if (index > 0 && _opened[index] is null && _opened[index - 1] is null && GC.GetTotalMemory(false) > LargeHeapBytes)
        {
            GC.Collect();
        }

        return _opened[index] ??= await chosen[index].OpenAsync(context);
    }

    private async Task<Recording> OpenAndCheckAsync(int index)
    {
        var recording = await OpenAsync(index);
        if (!context.Request.DropMissing)
        {
            var (name, own) = (chosen[index].Name, StimuliOf(recording.Trials));
            context.Lacks($"Participant {name}", [.. _named.Except(own)], own.Except(_named));
            context.Lacks($"Participant {chosen[0].Name}, unlike {name},", [.. own.Except(_named)], _named.Except(own));
        }

        return recording;
    }

    private async Task<Participant> ReadAsync(int index, List<string> stimuli)
    {
        var (planned, recording) = (chosen[index], _opened[index]!);
        _opened[index] = null;
        planned.Describe(recording, context);
        WarnOfSpellings(planned.Name, recording);
        var checksums = Task.Run(() => context.Checksums($"responses of {planned.Name}", recording.Files));
        void Report(double share) =>
            context.Report("Reading images", (long)((index + share) * ProgressSteps), chosen.Count * ProgressSteps);
        Participant participant;
        try
        {
            participant = new ParticipantBuilder(planned.Name, stimuli, context.Warnings.Add, Report).Build(recording);
        }
        catch (OutOfMemoryException error)
        {
            throw BinaryFile.TooLarge(recording.Origin, error);
        }

        // The order of the inputs is part of a run's identity: the files that listed the stimuli come before the features.
        var files = await checksums.WaitAsync(context.Options.Cancellation);
        context.Inputs.InsertRange(index == 0 || context.Request.DropMissing ? _nextInput : context.Inputs.Count, files);
        _nextInput += files.Count;
        if (RunDesign.Blocks(recording.Trials, stimuli) is { } blocks)
        {
            _designs.Add(blocks);
        }

        Report(1);
        return participant;
    }

    private void WarnOfSpellings(string name, Recording recording)
    {
        var spellings = recording.Trials.Select(trial => trial.Stimulus)
            .Distinct().GroupBy(Names.Key).Where(same => same.Count() > 1);
        if (spellings.Select(same => string.Join(" and ", same.Select(Names.Quote))).ToList() is [_, ..] merged)
        {
            context.Warnings.Add(
                $"{name}: letter case does not count, so these were each taken as one stimulus: " +
                $"{Names.List(merged, text => text)}.");
        }
    }
}

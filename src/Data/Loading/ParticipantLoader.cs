using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Data.Brains.Runs;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>The participants of a study, with what became of their images.</summary>
/// <param name="Participants">In the study's order.</param>
/// <param name="RunBlocks">The study's <see cref="Study.RunBlocks"/>.</param>
/// <param name="Rows">Their tables of images.</param>
internal sealed record ReadParticipants(List<Participant> Participants, int[]? RunBlocks, List<ParticipantRows> Rows);

/// <summary>Knows the participants' stimuli, for which features can be found, and then reads their images.</summary>
internal sealed class ParticipantLoader
{
    private const long LargeHeapBytes = 100 << 20;
    private const int ProgressSteps = 100;

    /// <summary>The Natural Scenes Dataset has 10,000 a person, of which a feature table can choose some.</summary>
    private const int MostStimuliBeforeDropping = 20_000;

    private readonly IReadOnlyList<PlannedParticipant> _chosen;
    private readonly LoadContext _context;
    private readonly List<(string Stimulus, string Category)>? _categories;

    // A recording is kept only from its opening to its reading. One that is missing here is opened again.
    private readonly Recording?[] _opened;

    /// <summary>How many inputs had been recorded when the stimuli were listed.</summary>
    private readonly int _inputsBeforeFeatures;

    private ParticipantLoader(
        IReadOnlyList<PlannedParticipant> chosen, Recording?[] opened, List<string> stimuli, LoadContext context)
    {
        _chosen = chosen;
        _opened = opened;
        _context = context;
        _inputsBeforeFeatures = context.Inputs.Count;
        Stimuli = stimuli;

        var trials = opened[0]!.Trials;
        Spellings = trials.Select(trial => trial.Stimulus).Distinct().ToLookup(Names.Key);
        _categories = trials[0].Category is null ? null : [.. trials.Select(trial => (trial.Stimulus, trial.Category ?? ""))];
    }

    /// <summary>The first participant's stimuli or, where some may be dropped, those that everyone has.</summary>
    public List<string> Stimuli { get; }

    /// <summary>For each stimulus, the ways in which the first participant's files spell it, as in Turkey and turkey.</summary>
    public ILookup<string, string> Spellings { get; }

    /// <summary>The categories in the first participant's files, if they have any.</summary>
    public CategoryList? Categories => _categories is null ? null : new CategoryList(_chosen[0].Name, _categories);

    public static List<string> Checked(List<string> stimuli, string where, int most = Limits.Stimuli)
    {
        if (stimuli.Count > most)
        {
            throw StimulusMismatch.Error(Limits.Refusal(most, "The study", "distinct stimuli"));
        }

        return stimuli.Count >= Study.FewestStimuli ? stimuli : throw StimulusMismatch.Error(
            $"Only {stimuli.Count} stimuli {where}, and leaving two out needs at least {Study.FewestStimuli}. Check the names.");
    }

    /// <param name="chosen">The study's participants.</param>
    /// <param name="first">The first of them, opened.</param>
    /// <param name="context">The load.</param>
    public static async Task<ParticipantLoader> ListAsync(
        IReadOnlyList<PlannedParticipant> chosen, Recording first, LoadContext context)
    {
        var most = context.Request.DropMissing ? MostStimuliBeforeDropping : Limits.Stimuli;
        var opened = new Recording?[chosen.Count];
        opened[0] = first;
        List<List<string>> lists = [Checked(StimuliOf(first.Trials), $"are named in {first.Origin}", most)];
        for (var index = 1; index < chosen.Count && context.Request.DropMissing; index++)
        {
            context.Report("Listing stimuli", index, chosen.Count);
            CollectTables(opened, index);
            var recording = await chosen[index].OpenAsync(context);
            lists.Add(StimuliOf(recording.Trials));
            opened[index] = recording.IsHeld ? null : recording;
        }

        var all = lists.SelectMany(list => list).Distinct().ToList();
        foreach (var (participant, list) in chosen.Zip(lists))
        {
            context.Lacks($"Participant {participant.Name}", [.. all.Except(list)], list);
        }

        var shared = lists.Aggregate((common, list) => [.. common.Intersect(list)]);
        return new ParticipantLoader(chosen, opened, Checked(shared, "are shared by the participants", most), context);
    }

    public async Task<ReadParticipants> ReadAsync(List<string> stimuli)
    {
        var memory = new StudyMemory(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        var read = new List<ReadParticipant>();
        var nextInput = _inputsBeforeFeatures;
        while (read.Count < _chosen.Count)
        {
            // Headers are cheap, so all are checked before any image is read. A table has no header but its whole self.
            var end = read.Count;
            for (var isHeld = false; end < _chosen.Count && !isHeld; end++)
            {
                isHeld = (await OpenAndCheckAsync(end)).IsHeld;
            }

            memory.Admit(_opened[read.Count..end]!, stimuli, stillToCome: _chosen.Count - end);
            while (read.Count < end)
            {
                // The order of the inputs is part of a run's identity: the files that listed the stimuli precede the features.
                var listedStimuli = read.Count == 0 || _context.Request.DropMissing;
                read.Add(await ReadAsync(read.Count, stimuli));
                _context.Inputs.InsertRange(listedStimuli ? nextInput : _context.Inputs.Count, read[^1].Files);
                nextInput += read[^1].Files.Count;
            }
        }

        return new ReadParticipants(
            read.ConvertAll(one => one.Participant),
            CommonBlocks([.. read.Select(one => one.Blocks).OfType<int[]>()]),
            read.ConvertAll(one => one.Rows));
    }

    private static List<string> StimuliOf(IEnumerable<Trial> trials) =>
        [.. trials.Select(trial => Names.Key(trial.Stimulus)).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The last table's doubles are garbage by now. Left alone, the collector lets them double the peak.</summary>
    private static void CollectTables(Recording?[] opened, int next)
    {
        if (next > 0 && opened[next] is null && opened[next - 1] is null && GC.GetTotalMemory(false) > LargeHeapBytes)
        {
            GC.Collect();
        }
    }

    private int[]? CommonBlocks(List<int[]> designs)
    {
        var blocks = designs.Count == 0 ? null : RunDesign.Common(designs);
        if (blocks is null && designs.Count > 0)
        {
            _context.Warnings.Add(
                "Stimuli are nested in runs, but differently for each participant, so permutations cannot keep to the runs. " +
                "The p-values hold if stimuli were assigned to runs at random; otherwise test each participant alone.");
        }

        return blocks;
    }

    private async Task<Recording> OpenAndCheckAsync(int index)
    {
        CollectTables(_opened, index);
        var recording = _opened[index] ??= await _chosen[index].OpenAsync(_context);
        if (!_context.Request.DropMissing)
        {
            var name = _chosen[index].Name;
            var own = StimuliOf(recording.Trials);
            _context.Lacks($"Participant {name}", [.. Stimuli.Except(own)], own.Except(Stimuli));
            _context.Lacks($"Participant {_chosen[0].Name}, unlike {name},", [.. own.Except(Stimuli)], Stimuli.Except(own));
        }

        return recording;
    }

    private async Task<ReadParticipant> ReadAsync(int index, List<string> stimuli)
    {
        var planned = _chosen[index];
        var recording = _opened[index]!;
        _opened[index] = null;
        planned.Describe(recording, _context);
        WarnOfSpellings(planned.Name, recording);
        var checksums = Task.Run(() => _context.Checksums($"responses of {planned.Name}", recording.Files));
        void Report(double share) =>
            _context.Report("Reading images", (long)((index + share) * ProgressSteps), _chosen.Count * ProgressSteps);
        try
        {
            var builder = new ParticipantBuilder(planned.Name, stimuli, _context.Warnings.Add, Report);
            var (participant, used) = builder.Read(recording);
            var files = await checksums.WaitAsync(_context.Options.Cancellation);
            Report(1);
            var rows = new ParticipantRows(planned.Name, used.Rows).Keeping(stimuli);
            return new ReadParticipant(participant, rows, RunDesign.Blocks(used.Trials, stimuli), files);
        }
        catch (OutOfMemoryException error)
        {
            throw BinaryFile.TooLarge(recording.Origin, error);
        }
    }

    private void WarnOfSpellings(string name, Recording recording)
    {
        var spellings = recording.Trials.Select(trial => trial.Stimulus)
            .Distinct().GroupBy(Names.Key).Where(same => same.Count() > 1);
        if (spellings.Select(same => string.Join(" and ", same.Select(Names.Quote))).ToList() is [_, ..] merged)
        {
            _context.Warnings.Add(
                $"{name}: letter case does not count, so these were each taken as one stimulus: " +
                $"{Names.List(merged, text => text)}.");
        }
    }

    private sealed record ReadParticipant(Participant Participant, ParticipantRows Rows, int[]? Blocks, List<InputFile> Files);
}

using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Pipeline.Results;

/// <summary>What reports say of a run's folds. It is stored, since the splitter may be a user's own.</summary>
/// <param name="Sentence">For the methods paragraph.</param>
/// <param name="HeldOut">What a fold holds out, as a phrase.</param>
/// <param name="Count">The number of folds.</param>
/// <param name="Pairs">The scored pairs of all folds.</param>
/// <param name="UnitName">What a test over stimuli counts: stimuli, groups or categories.</param>
/// <param name="Units">Each stimulus's unit. Null if each is its own.</param>
internal sealed record FoldNote(
    string Sentence, string HeldOut, int Count, long Pairs, string UnitName, IReadOnlyList<int>? Units)
{
    private const string SingleStimuli = "stimuli";

    public static FoldNote Of(FoldSet folds)
    {
        var splitter = folds.Splitter;
        var note = new FoldNote(splitter.Sentence, splitter.HeldOutPhrase, folds.Count, folds.PairCount, SingleStimuli, null);
        if (Partition.Count(folds.Stimuli.Groups) < folds.Stimuli.Count)
        {
            note = note with
            {
                Sentence = $"{note.Sentence} Stimuli of one group were always held out together, and never scored as a pair.",
                HeldOut = $"{note.HeldOut}, each with its whole group",
            };
        }

        var hasUnits = Partition.Count(folds.Units) < folds.Stimuli.Count;
        return hasUnits ? note with { UnitName = splitter.UnitName, Units = folds.Units } : note;
    }

    /// <summary>Formats 1 and 2 stored only the splitter's name, which was always that of a built-in one.</summary>
    public static FoldNote OfEarlierFormat(StudySummary summary) =>
        Of(FoldSet.Of(Splitter.Named(summary.Splitter), new StimulusSet(summary.Stimuli), summary.Seed));
}

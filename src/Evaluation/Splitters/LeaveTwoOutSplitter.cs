using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Splitters;

/// <summary>Holds out every two units in turn. A unit is a stimulus, unless the study has groups.</summary>
internal class LeaveTwoOutSplitter : Splitter
{
    public override string Name => "leave-two-out";

    public override string Sentence => "Every pair of stimuli was held out in turn (leave-two-out).";

    internal override string HeldOutPhrase => "two stimuli";

    internal override string AdviceWhenSlow =>
        "Leave-two-out fits once for every pair of stimuli. --folds 10 fits ten times, and scores the pairs within each part.";

    public static Splitter? Parse(string name) => name == LeaveTwoOut.Name ? LeaveTwoOut : null;

    public override IEnumerable<Split> Split(StimulusSet stimuli, int seed)
    {
        var units = Partition.Members(Units(stimuli));
        return Pair.Below(units.Length).Select(pair => new Split([.. units[pair.A], .. units[pair.B]]));
    }

    // This splitter is the default, so it adds nothing to a run's settings.
    internal override IEnumerable<(string Name, string Value)> Settings(FoldSet folds) => [];

    internal override long FewestPairs(StimulusSet stimuli) =>
        Partition.PairsAcross(Units(stimuli), [.. Enumerable.Range(0, stimuli.Count)]);

    // Each unit goes with the one half the list away, since neighbours in the alphabet are often alike.
    internal override IEnumerable<int> Cover(FoldSet folds)
    {
        var units = Partition.Count(folds.Units);
        var half = (units + 1) / 2;
        for (var unit = 0; unit < half; unit++)
        {
            var partner = (unit + half) % units;
            var first = Math.Min(unit, partner);
            var foldsBefore = (first * units) - (first * (first + 1) / 2);
            yield return foldsBefore + Math.Abs(partner - unit) - 1;
        }
    }
}

using System.Security.Cryptography;
using System.Text;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>The folds that a splitter gives for a set of stimuli, once they are checked.</summary>
internal sealed class FoldSet
{
    private readonly Split[] _splits;

    private FoldSet(Splitter splitter, StimulusSet stimuli, IReadOnlyList<int> units, Split[] splits)
    {
        Splitter = splitter;
        Stimuli = stimuli;
        Units = units;
        _splits = splits;
        PairCount = splits.Sum(split => Partition.PairsAcross(units, split.HeldOut));
        FewestTraining = splits.Min(split => split.Training?.Length ?? stimuli.Count - split.HeldOut.Length);
    }

    public Splitter Splitter { get; }

    public StimulusSet Stimuli { get; }

    /// <inheritdoc cref="Splitter.Units"/>
    public IReadOnlyList<int> Units { get; }

    public int Count => _splits.Length;

    /// <summary>The scored pairs of all folds together.</summary>
    public long PairCount { get; }

    public int FewestTraining { get; }

    /// <summary>A fold is written out only when it is asked for, since leave-two-out has very many.</summary>
    public Fold this[int number]
    {
        get
        {
            var split = _splits[number];
            var training = split.Training ?? Fold.Others(Stimuli.Count, split.HeldOut);
            return new Fold(Stimuli.Count, training, split.HeldOut, ScoredPairs(number)) { Number = number };
        }
    }

    /// <summary>Throws if a fold has nothing to score, or could learn anything about a stimulus that it holds out.</summary>
    public static FoldSet Of(Splitter splitter, StimulusSet stimuli, int seed)
    {
        var units = splitter.Units(stimuli);
        var splits = splitter.Split(stimuli, seed).ToArray();
        new SplitCheck(splitter, stimuli).Check(splits);
        return new FoldSet(splitter, stimuli, units, splits);
    }

    public int[] HeldOut(int fold) => _splits[fold].HeldOut;

    /// <inheritdoc cref="Fold.ScoredPairs"/>
    public Pair[] ScoredPairs(int fold)
    {
        var heldOut = HeldOut(fold);
        return [.. Pair.Below(heldOut.Length).Where(pair => Units[heldOut[pair.A]] != Units[heldOut[pair.B]])];
    }

    /// <summary>Only some of the folds, which are then numbered anew.</summary>
    public FoldSet Only(int[] folds) => new(Splitter, Stimuli, Units, Array.ConvertAll(folds, fold => _splits[fold]));

    /// <summary>The numbers of those folds that hold out a stimulus which no earlier fold does.</summary>
    public IEnumerable<int> GreedyCover()
    {
        var covered = new HashSet<int>();
        for (var fold = 0; fold < Count; fold++)
        {
            if (!covered.IsSupersetOf(HeldOut(fold)))
            {
                covered.UnionWith(HeldOut(fold));
                yield return fold;
            }
        }
    }

    /// <summary>Over all folds, the share of held-out stimuli whose label some training stimulus has too.</summary>
    public double ShareWithKnownLabel(int[] labels)
    {
        var totals = labels.CountBy(label => label).ToDictionary();
        var known = 0L;
        foreach (var split in _splits)
        {
            var unseen = split.Training is null ? split.HeldOut : Fold.Others(Stimuli.Count, split.Training);
            var missing = unseen.CountBy(row => labels[row]).ToDictionary();
            known += split.HeldOut.Count(row => missing[labels[row]] < totals[labels[row]]);
        }

        return (double)known / _splits.Sum(split => (long)split.HeldOut.Length);
    }

    /// <summary>A short text that differs between two sets of folds.</summary>
    public string Fingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var split in _splits)
        {
            var line = $"{string.Join(' ', split.HeldOut)}/{string.Join(' ', split.Training ?? [])}\n";
            hash.AppendData(Encoding.UTF8.GetBytes(line));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset())[..12];
    }
}

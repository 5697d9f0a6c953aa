using System.Globalization;
using System.Text.RegularExpressions;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Splitters;

/// <summary>Deals the groups of stimuli at random into parts, and holds out each part in turn.</summary>
internal sealed partial class KFoldSplitter : Splitter
{
    private readonly int _folds;
    private readonly int _repeats;

    public KFoldSplitter(int folds, int repeats)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(folds, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(repeats, 1);
        _folds = folds;
        _repeats = repeats;
    }

    public override string Name => _repeats == 1 ? $"{_folds}-fold" : $"{_folds}-fold x{_repeats}";

    public override string Sentence =>
        $"The stimuli were dealt at random into {_folds} parts{(_repeats > 1 ? $", {_repeats} times over" : "")}. " +
        "Each part was held out in turn, and the pairs within it were scored.";

    internal override string HeldOutPhrase => "a random part of the stimuli";

    public static Splitter? Parse(string name)
    {
        var match = NamePattern().Match(name);
        if (!match.Success)
        {
            return null;
        }

        var repeats = match.Groups[2].Success ? Number(match.Groups[2]) : 1;
        return new KFoldSplitter(Number(match.Groups[1]), repeats);
    }

    public override IEnumerable<Split> Split(StimulusSet stimuli, int seed)
    {
        var groups = Partition.Members(stimuli.Groups);
        if (groups.Length / _folds < 2)
        {
            var noun = groups.Length == stimuli.Count ? "stimuli" : "groups of stimuli";
            throw new InputException(
                $"--folds {_folds} leaves parts of fewer than two of the {groups.Length} {noun}, and such a part has no pair " +
                $"to score. Give --folds {groups.Length / 2} or less.");
        }

        return Enumerable.Range(1, _repeats).SelectMany(repeat => Deal(groups, seed, repeat));
    }

    internal override IEnumerable<(string Name, string Value)> Settings(FoldSet folds) =>
        [("folds", Text(_folds)), ("repeats", Text(_repeats))];

    internal override long FewestPairs(StimulusSet stimuli)
    {
        long groupsPerPart = Partition.Count(stimuli.Groups) / _folds;
        return groupsPerPart * (groupsPerPart - 1) / 2 * _folds * _repeats;
    }

    // A half's parts are half as large. Twice the repeats give a stimulus as many partners as it has in the whole study.
    internal override Splitter ForHalf(StimulusSet half) =>
        new KFoldSplitter(Math.Clamp(Partition.Count(half.Groups) / 2, 2, _folds), 2 * _repeats);

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex("^([2-9]|[1-9][0-9]{1,8})-fold(?: x([1-9][0-9]{0,8}))?$")]
    private static partial Regex NamePattern();

    private IEnumerable<Split> Deal(int[][] groups, int seed, int repeat) =>
        Draws.Shuffle(groups.Length, $"{seed} parts {repeat}")
        .Index()
        .GroupBy(dealt => dealt.Index % _folds, dealt => groups[dealt.Item])
        .Select(part => new Split(part.SelectMany(group => group)));
}

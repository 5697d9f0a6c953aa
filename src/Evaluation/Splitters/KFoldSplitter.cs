using System.Globalization;
using System.Text.RegularExpressions;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Splitters;

internal sealed partial class KFoldSplitter : Splitter
{
    private readonly int _folds;
    private readonly int _repeats;

    public KFoldSplitter(int folds, int repeats)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(folds, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(repeats, 1);
        (_folds, _repeats) = (folds, repeats);
    }

    public override string Name => _repeats == 1 ? $"{_folds}-fold" : $"{_folds}-fold x{_repeats}";

    internal override IEnumerable<(string Name, int Value)> Settings => [("folds", _folds), ("repeats", _repeats)];

    public static Splitter? Parse(string name) => NamePattern().Match(name) is { Success: true, Groups: var groups }
        ? new KFoldSplitter(Number(groups[1]), groups[2].Success ? Number(groups[2]) : 1)
        : null;

    internal override string Sentence(int stimuli) =>
        $"The stimuli were dealt at random into {_folds} parts{(_repeats > 1 ? $", {_repeats} times over" : "")}. " +
        FormattableString.Invariant(
            $"Each part was held out in turn, and all {Measure(stimuli).Pairs:N0} pairs within parts were scored.");

    internal override IReadOnlyList<int[]> Split(int stimuli, int seed) =>
        [.. Enumerable.Range(1, _repeats).SelectMany(repeat => Deal(stimuli, seed, repeat))];

    internal override (int LargestPart, long Pairs) Measure(int stimuli)
    {
        var (size, larger) = Math.DivRem(stimuli, _folds);
        if (size < 2)
        {
            throw new InputException(
                $"--folds {_folds} leaves parts of fewer than two of the {stimuli} stimuli, and such a part has no pair to " +
                $"score. Give --folds {stimuli / 2} or less.");
        }

        var pairs = ((long)_folds * size * (size - 1) / 2) + ((long)larger * size);
        return (larger > 0 ? size + 1 : size, pairs * _repeats);
    }

    internal override IEnumerable<int[]> Cover(int stimuli, int seed) => Deal(stimuli, seed, repeat: 1);

    // A half's parts are half as large. Twice the repeats give a stimulus as many partners as it has in the whole study.
    internal override Splitter ForHalf(int stimuliOfHalf) => new KFoldSplitter(Math.Min(_folds, stimuliOfHalf / 2), 2 * _repeats);

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex("^([2-9]|[1-9][0-9]{1,8})-fold(?: x([1-9][0-9]{0,8}))?$")]
    private static partial Regex NamePattern();

    private IEnumerable<int[]> Deal(int stimuli, int seed, int repeat) => Draws.Shuffle(stimuli, $"{seed} parts {repeat}")
        .Index()
        .GroupBy(dealt => dealt.Index % _folds, dealt => dealt.Item)
        .Select(part => part.Order().ToArray());
}

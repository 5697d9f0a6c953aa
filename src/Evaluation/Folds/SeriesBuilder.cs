using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>
/// Gathers one output's fits, fold by fold, into its series. A run that an earlier release began can lack an output or a score
/// in some folds. Such a series is left out, since its figure would rest on other folds than the rest.
/// </summary>
internal sealed class SeriesBuilder(Output output, OutputScores scores, FoldSet folds)
{
    private readonly List<FoldResult>[] _pairs = Array.ConvertAll(scores.ByPair, _ => new List<FoldResult>((int)folds.PairCount));
    private readonly double[][] _sums =
        [.. Enumerable.Range(0, scores.StimulusColumns).Select(_ => new double[folds.Stimuli.Count])];
    private readonly bool[] _wasHeldOut = new bool[folds.Stimuli.Count];
    private int _foldsByStimulus;
    private int[]? _latestColumns;
    private string[] _latestWords = [];

    private ScaledFeatures Features => output.Features;

    /// <summary>The builder of the output before has had this fold already, and often has the same words.</summary>
    public void Add(int fold, Pair[] pairs, FoldFit fit, SeriesBuilder? before)
    {
        _latestWords = WordsOf(fit.Words, before);
        _latestColumns = fit.Words;
        for (var margin = 0; margin < fit.Margins.Length; margin++)
        {
            var (score, pair) = Math.DivRem(margin, pairs.Length);
            _pairs[score].Add(new FoldResult(fold, pairs[pair], fit.Lambda, fit.Gap, fit.Margins[margin], _latestWords));
        }

        var heldOut = folds.HeldOut(fold);
        for (var value = 0; value < fit.ByStimulus.Length; value++)
        {
            var (column, place) = Math.DivRem(value, heldOut.Length);
            _sums[column][heldOut[place]] += fit.ByStimulus[value];
            _wasHeldOut[heldOut[place]] = true;
        }

        if (fit.ByStimulus.Length > 0)
        {
            _foldsByStimulus++;
        }
    }

    /// <summary>A series per pair score. The first carries the results by stimulus.</summary>
    public IEnumerable<Series> Build()
    {
        if (_pairs[0].Count < folds.PairCount)
        {
            return [];
        }

        var series = scores.ByPair.Zip(_pairs, (score, pairs) => new Series(score.KeyFor(output.Key), pairs)).ToList();
        if (_foldsByStimulus == folds.Count)
        {
            series[0] = series[0] with { ByStimulus = [.. BuildByStimulus()] };
        }

        return series;
    }

    private IEnumerable<StimulusSeries> BuildByStimulus()
    {
        int[] stimuli = [.. Enumerable.Range(0, _wasHeldOut.Length).Where(stimulus => _wasHeldOut[stimulus])];
        var first = 0;
        foreach (var score in scores.ByStimulus)
        {
            var columns = _sums.Skip(first).Take(score.Columns.Count);
            yield return new StimulusSeries(
                score.KeyFor(output.Key), stimuli, [.. columns.Select(sums => Array.ConvertAll(stimuli, row => sums[row]))]);
            first += score.Columns.Count;
        }
    }

    // Equal bases share one list of words, which keeps a run of many folds small.
    private string[] WordsOf(int[] columns, SeriesBuilder? before)
    {
        if (HadLast(Features, columns))
        {
            return _latestWords;
        }

        if (before is not null && before.HadLast(Features, columns))
        {
            return before._latestWords;
        }

        return [.. columns.Select(column => Features.Words[column]).Order(StringComparer.Ordinal)];
    }

    private bool HadLast(ScaledFeatures features, int[] columns) =>
        features == Features && _latestColumns is not null && columns.AsSpan().SequenceEqual(_latestColumns);
}

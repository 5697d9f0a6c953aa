using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

internal enum PathEnd
{
    /// <summary>The parameter reached its limit.</summary>
    Limit,

    /// <summary>One word too many is about to enter.</summary>
    Entry,

    /// <summary>The Hessian is not positive definite on the words that entered.</summary>
    Breakdown,
}

/// <summary>
/// The whole solution path of a Newton step's model. For rising t it follows the g with g >= 0, slack >= 0 and
/// g_j slack_j = 0, where slack = H (g - g0) + offset - t rate. The path is piecewise linear: one pivot per entry or exit.
/// </summary>
internal sealed class ModelPath
{
    // How far before the entry to stop, relative to t, so that refitting at that lambda gives the same words.
    private const double StepBack = 1e-5;

    // At a relative distance d in t from the path's end, a slack is trusted to SlopeError d + CurveError d^2.
    private const double SlopeError = 0.03;
    private const double CurveError = 1;

    // A row per column of the tableau, then the value and the slope of each basic variable.
    private readonly Dense _tableau = new();
    private readonly Dense _lines = new();
    private bool[] _isActive = [];

    /// <summary>The t at which the path ended.</summary>
    public double End { get; private set; }

    /// <summary>
    /// Whether, as the support became full, some other word was too close to being in it for the model to tell.
    /// </summary>
    public bool HadCloseCall { get; private set; }

    /// <summary>The t at which the support first became full.</summary>
    public double FullSince { get; private set; }

    public ReadOnlySpan<double> Weights => _lines.Row(0)[.._tableau.Columns];

    /// <summary>Sets H and g0. Damping adds that share of its diagonal to H.</summary>
    public void Load(Dense hessian, ReadOnlySpan<double> current, double damping)
    {
        var size = hessian.Rows;
        _tableau.Reshape(size + 2, size).Clear();
        _lines.Reshape(4, size + 2);
        hessian.Cells.CopyTo(_tableau.Cells);
        for (var word = 0; word < size; word++)
        {
            _tableau[word, word] += damping * Math.Abs(_tableau[word, word]);
            TensorPrimitives.MultiplyAdd(
                _tableau.PaddedRow(word), -current[word], _tableau.PaddedRow(size), _tableau.PaddedRow(size));
        }

        if (_isActive.Length < size)
        {
            _isActive = new bool[2 * size];
        }

        Array.Clear(_isActive);
    }

    public void SetTerms(int word, double offset, double rate)
    {
        _tableau[_tableau.Columns, word] += offset;
        _tableau[_tableau.Columns + 1, word] = -rate;
        _lines[3, word] = rate;
    }

    public PathEnd Follow(double limit, int mostWords)
    {
        int size = _tableau.Columns, active = 0, previous = -1;
        double reached = double.NegativeInfinity, doubtfulFrom = FullSince = double.PositiveInfinity;
        for (var pivots = 0; pivots < (8 * size) + 8; pivots++)
        {
            var (word, at) = NextEvent(previous);
            if (at >= limit)
            {
                return Stop(PathEnd.Limit, limit, doubtfulFrom);
            }

            if (!_isActive[word] && active == mostWords)
            {
                return Stop(PathEnd.Entry, Math.Max(at - (StepBack * Math.Abs(at)), (at + reached) / 2), doubtfulFrom);
            }

            if (!(_tableau[word, word] > 0))
            {
                break;
            }

            Pivot(word);
            active += (_isActive[word] ^= true) ? 1 : -1;
            (reached, previous) = (at, word);
            if (active == mostWords)
            {
                FullSince = Math.Min(FullSince, at);
                doubtfulFrom = Math.Min(doubtfulFrom, at * (1 + TrustedDistance(LeastSlack(at) / at)));
            }
        }

        return PathEnd.Breakdown;
    }

    private (int Word, double At) NextEvent(int justPivoted)
    {
        ReadOnlySpan<double> values = _tableau.Row(_tableau.Columns), slopes = _tableau.Row(_tableau.Columns + 1);
        var (next, first) = (-1, double.PositiveInfinity);
        for (var word = 0; word < values.Length; word++)
        {
            var at = -values[word] / slopes[word];
            if (at < first && slopes[word] < 0 && word != justPivoted)
            {
                (next, first) = (word, at);
            }
        }

        return (next, first);
    }

    private static double TrustedDistance(double slack) =>
        (Math.Sqrt((SlopeError * SlopeError) + (4 * CurveError * Math.Max(slack, 0))) - SlopeError) / (2 * CurveError);

    // In units of t. A word that is clearly on its way in was further out before, and cannot have been in.
    private double LeastSlack(double at)
    {
        var (size, least) = (_tableau.Columns, double.PositiveInfinity);
        for (var word = 0; word < size; word++)
        {
            if (!_isActive[word] && _tableau[size + 1, word] > -SlopeError * _lines[3, word])
            {
                least = Math.Min(least, (_tableau[size, word] + (at * _tableau[size + 1, word])) / _lines[3, word]);
            }
        }

        return least;
    }

    private void Pivot(int word)
    {
        var factors = _lines.Row(1);
        var column = _lines.PaddedRow(2);
        var inverse = 1 / _tableau[word, word];
        _tableau.PaddedRow(word).CopyTo(column);
        for (var row = 0; row < factors.Length; row++)
        {
            ref var cell = ref _tableau[row, word];
            cell = factors[row] = -inverse * cell;
        }

        column[word] = 0;
        Simd.Run(new OuterUpdateKernel(_tableau, factors, column, 0, 0));
        column[word] = 1;
        TensorPrimitives.Multiply(column[.._tableau.Stride], inverse, _tableau.PaddedRow(word));
    }

    private PathEnd Stop(PathEnd end, double at, double doubtfulFrom)
    {
        (End, HadCloseCall) = (at, at >= doubtfulFrom);
        var size = _tableau.Columns;
        for (var word = 0; word < size; word++)
        {
            _lines[0, word] = _isActive[word] ? Math.Max(0, _tableau[size, word] + (at * _tableau[size + 1, word])) : 0;
        }

        return end;
    }
}

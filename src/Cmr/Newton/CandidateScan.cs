using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// Measures ||x_j' U|| for all candidates, or for the pool of those that came highest in the last full scan. Scans run in
/// single precision; a full one confirms in double every word that could be the largest within the rounding bound.
/// </summary>
internal sealed class CandidateScan
{
    private const int TopLevel = 1023;
    private const int LeastPool = 700;
    private const int ConfirmedAtOnce = 128;

    private readonly SinglePanels _poolPanels = new();
    private readonly Dense _squares = new();
    private readonly Dense _columns = new();
    private readonly Dense _loadings = new();
    private Design _design = new();
    private float[] _singleFactor = [];
    private float[] _scores = [];
    private float[] _poolScores = [];
    private int[] _poolWords = [];
    private int[] _closeWords = [];
    private int _poolSize;
    private bool _poolIsPacked;

    // Single-precision norms are in units of ||U||_F times the largest ||x_j||, so none exceeds 1.
    private double _unit;

    // Rounding the inputs and each of the n additions costs at most 2^-24 of the unit; summing squares as much again.
    private double RoundingBound => (_design.X.Rows + 8) * 1.2e-7;

    private ReadOnlySpan<int> Pool => _poolWords.AsSpan(0, _poolSize);

    /// <summary>The largest ||x_j' U|| of the last full scan, in double precision.</summary>
    public double Largest { get; private set; }

    /// <summary>Scans all candidates, and renews the pool with room for a working set of the given size.</summary>
    /// <param name="design">The candidates.</param>
    /// <param name="factor">The <see cref="DualFactor"/> of U.</param>
    /// <param name="triangular">Whether that is upper triangular.</param>
    /// <param name="duals">The blocks of U. They are only worked out if the factor is too coarse.</param>
    /// <param name="workingSetSize">The size that the working set has.</param>
    public void ScanAll(Design design, Dense factor, bool triangular, IEnumerable<Dense> duals, int workingSetSize)
    {
        _design = design;
        Grow(ref _scores, design.Panels.PaddedColumns);
        Grow(ref _poolScores, design.Panels.PaddedColumns);
        Grow(ref _poolWords, design.Panels.Columns);
        Grow(ref _closeWords, design.Panels.Columns);
        Scan(design.Panels, factor, triangular, _scores);
        var scores = _scores.AsSpan(0, design.Panels.Columns);
        var top = scores.IsEmpty ? 0 : TensorPrimitives.Max<float>(scores);
        Confirm(scores, top, factor, duals);
        ChoosePool(scores, Math.Max(top, (float)Math.Pow(Largest / _unit, 2)), Math.Max(LeastPool, 6 * workingSetSize));
    }

    public void ScanPool(Dense factor, bool triangular)
    {
        if (!_poolIsPacked)
        {
            _poolPanels.Gather(_design.Panels, Pool);
            _poolIsPacked = true;
        }

        Scan(_poolPanels, factor, triangular, _poolScores);
    }

    /// <summary>Whether the last scan shows a word outside the given ones that is above lambda beyond doubt.</summary>
    public bool ShowsAbove(double lambda, ReadOnlySpan<int> inside)
    {
        var threshold = Math.Pow((lambda / _unit) + RoundingBound, 2);
        for (var place = 0; place < _poolSize; place++)
        {
            if (_poolScores[place] > threshold && !inside.Contains(_poolWords[place]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Appends the highest words that the list lacks, up to the size, and returns the norm of the best one left out.
    /// </summary>
    public double Fill(List<int> words, int size)
    {
        // The full scan's own scores are spent by now, so their array serves as scratch.
        // Read as integers they keep their order, and the largest is found faster.
        _poolScores.AsSpan(0, _poolSize).CopyTo(_scores);
        var remaining = MemoryMarshal.Cast<float, int>(_scores.AsSpan(0, _poolSize));
        foreach (var word in words)
        {
            if (Pool.BinarySearch(word) is >= 0 and var place)
            {
                remaining[place] = -1;
            }
        }

        while (!remaining.IsEmpty && TensorPrimitives.Max<int>(remaining) is >= 0 and var best)
        {
            if (words.Count >= size)
            {
                return Math.Sqrt(BitConverter.Int32BitsToSingle(best)) * _unit;
            }

            var place = remaining.IndexOf(best);
            words.Add(_poolWords[place]);
            remaining[place] = -1;
        }

        return 0;
    }

    private void Scan(SinglePanels panels, Dense factor, bool triangular, Span<float> scores)
    {
        var norm = Math.Max(TensorPrimitives.Norm<double>(factor.Cells), 1e-150);
        _unit = norm * Math.Max(_design.LargestNorm, 1e-150);

        var length = (factor.Rows + 3) / 4 * 4 * factor.Columns;
        Grow(ref _singleFactor, length);
        _singleFactor.AsSpan((factor.Rows * factor.Columns)..length).Clear();
        var scaled = _loadings.Reshape(1, factor.Columns).Row(0);
        for (var row = 0; row < factor.Rows; row++)
        {
            TensorPrimitives.Multiply(factor.Row(row), 1 / norm, scaled);
            TensorPrimitives.ConvertTruncating<double, float>(scaled, _singleFactor.AsSpan(row * factor.Columns));
        }

        panels.SquaredNorms(_singleFactor.AsSpan(0, length), triangular, scores);
    }

    private void Confirm(Span<float> scores, float top, Dense factor, IEnumerable<Dense> duals)
    {
        var threshold = (float)Math.Pow(Math.Max(0, Math.Sqrt(top) - (2 * RoundingBound)), 2);
        var close = _closeWords.AsSpan(0, Thresholds.Find(scores, 1, threshold, _design.Candidates, _closeWords));

        // NaN passes no comparison above, and must not pass for a clean scan.
        Largest = float.IsNaN(top) ? double.NaN : 0;
        for (var first = 0; first < close.Length; first += ConfirmedAtOnce)
        {
            var words = close.Slice(first, Math.Min(ConfirmedAtOnce, close.Length - first));
            _design.Gather(words, _columns);
            var squares = _squares.Reshape(1, words.Length).Clear().Row(0);

            // The factor has only half of U's digits, which matters once all norms are small.
            if (top > 1e-5)
            {
                AddRowSquares(Products.MultiplyTranspose(_columns, factor, _loadings), squares);
            }
            else
            {
                foreach (var dual in duals)
                {
                    AddRowSquares(Products.Multiply(_columns, dual, _loadings), squares);
                }
            }

            for (var place = 0; place < words.Length; place++)
            {
                var norm = Math.Sqrt(squares[place]);
                scores[words[place]] = (float)(norm / _unit * (norm / _unit));
                Largest = Math.Max(Largest, norm);
            }
        }
    }

    // The pool is all words from some level up, so it holds a few more than are wanted.
    private void ChoosePool(ReadOnlySpan<float> scores, float top, int wanted)
    {
        var perUnit = TopLevel / Math.Max(top, 1e-30f);
        var level = Thresholds.HighestReachedBy(wanted, scores, perUnit, TopLevel);
        (_poolSize, _poolIsPacked) = (Thresholds.Find(scores, perUnit, level, _design.Candidates, _poolWords), false);
        for (var place = 0; place < _poolSize; place++)
        {
            _poolScores[place] = scores[_poolWords[place]];
        }
    }

    private static void AddRowSquares(Dense matrix, Span<double> sums)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            sums[row] += TensorPrimitives.SumOfSquares<double>(matrix.PaddedRow(row));
        }
    }

    private static void Grow<T>(ref T[] array, int length) => array = array.Length < length ? new T[length] : array;
}

using System.Numerics.Tensors;
using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// X, prepared once for any number of responses. Zero columns and repeats of an earlier column are no candidates.
/// </summary>
internal sealed class Design
{
    // Columns that differ by an offset or a factor are identical once standardised, but for rounding.
    private const double SameWithin = 1e-11;
    private const int DroppedKeyBits = 26;

    private readonly Dense _lines = new();
    private readonly Dictionary<long, int> _lastWithKey = [];
    private int[] _earlierWithKey = [];
    private bool[] _isCandidate = [];

    /// <summary>Samples by words. It belongs to the caller, who must not change it while solvers use this design.</summary>
    public Dense X { get; private set; } = new();

    /// <summary>X divided by <see cref="LargestNorm"/>, with zeros for the columns that are no candidates.</summary>
    public SinglePanels Panels { get; } = new();

    public double LargestNorm { get; private set; }

    public int CandidateCount { get; private set; }

    public bool IsCandidate(int word) => _isCandidate[word];

    public Design Load(Dense x)
    {
        X = x;
        _lines.Reshape(2, x.Columns).Clear();
        Span<double> norms = _lines.Row(0), projections = _lines.Row(1);
        for (var row = 0; row < x.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(x.Row(row), x.Row(row), norms, norms);
            TensorPrimitives.MultiplyAdd(x.Row(row), Math.Sin(1.0 + ((double)row * row)), projections, projections);
        }

        TensorPrimitives.Sqrt(norms, norms);
        LargestNorm = x.Columns == 0 ? 0 : TensorPrimitives.Max<double>(norms);
        Panels.Load(x, LargestNorm > 0 ? 1 / LargestNorm : 0);
        FindCandidates(norms, projections);
        return this;
    }

    /// <summary>Copies columns of X into the rows of <paramref name="result"/>.</summary>
    public Dense Gather(ReadOnlySpan<int> words, Dense result)
    {
        result.Reshape(words.Length, X.Rows);
        for (var sample = 0; sample < X.Rows; sample++)
        {
            var source = X.Row(sample);
            for (var place = 0; place < words.Length; place++)
            {
                result[place, sample] = source[words[place]];
            }
        }

        return result;
    }

    private void FindCandidates(ReadOnlySpan<double> norms, ReadOnlySpan<double> projections)
    {
        if (_isCandidate.Length < norms.Length)
        {
            (_isCandidate, _earlierWithKey) = (new bool[norms.Length], new int[norms.Length]);
        }

        _lastWithKey.Clear();
        CandidateCount = 0;
        var slack = SameWithin * 2 * Math.Sqrt(X.Rows);
        for (var word = 0; word < norms.Length; word++)
        {
            // A column and its negative explain the same, so the signature ignores the sign.
            var signature = norms[word] + Math.Abs(projections[word]);
            long below = Key(signature * (1 - slack)), above = Key(signature * (1 + slack));
            _isCandidate[word] = norms[word] > 0
                && !RepeatsEarlier(word, below, norms[word])
                && (above == below || !RepeatsEarlier(word, above, norms[word]));
            if (_isCandidate[word])
            {
                _earlierWithKey[word] = _lastWithKey.GetValueOrDefault(Key(signature), -1);
                _lastWithKey[Key(signature)] = word;
                CandidateCount++;
            }
            else
            {
                Panels.ClearColumn(word);
            }
        }
    }

    private static long Key(double signature) => BitConverter.DoubleToInt64Bits(signature) >> DroppedKeyBits;

    private bool RepeatsEarlier(int word, long key, double norm)
    {
        for (var earlier = _lastWithKey.GetValueOrDefault(key, -1); earlier >= 0; earlier = _earlierWithKey[earlier])
        {
            double apart = 0, apartNegated = 0;
            for (var row = 0; row < X.Rows; row++)
            {
                apart += Math.Pow(X[row, word] - X[row, earlier], 2);
                apartNegated += Math.Pow(X[row, word] + X[row, earlier], 2);
            }

            if (Math.Sqrt(Math.Min(apart, apartNegated)) <= SameWithin * norm)
            {
                return true;
            }
        }

        return false;
    }
}

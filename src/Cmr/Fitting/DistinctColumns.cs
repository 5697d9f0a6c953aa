using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>Finds the columns that a row norm can use: those that are not zero, an earlier column or its negative.</summary>
internal sealed class DistinctColumns
{
    // Columns that differ by an offset or a factor are identical once standardised, but for rounding.
    private const double SameWithin = 1e-11;
    private const int DroppedKeyBits = 26;

    private readonly Dense _lines = new();
    private readonly Dictionary<long, int> _lastWithKey = [];
    private int[] _earlierWithKey = [];
    private bool[] _isDistinct = [];

    public ReadOnlySpan<double> Norms => _lines.Row(0);

    public ReadOnlySpan<bool> IsDistinct => _isDistinct.AsSpan(0, _lines.Columns);

    public DistinctColumns Load(Dense x)
    {
        if (_isDistinct.Length < x.Columns)
        {
            (_isDistinct, _earlierWithKey) = (new bool[x.Columns], new int[x.Columns]);
        }

        _lines.Reshape(2, x.Columns).Clear();
        Span<double> norms = _lines.Row(0), projections = _lines.Row(1);
        TensorPrimitives.Sqrt(x.ColumnSquares(norms), norms);
        for (var row = 0; row < x.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(x.Row(row), Math.Sin(1.0 + ((double)row * row)), projections, projections);
        }

        // Only columns with nearly the same signature are compared. It ignores the sign.
        _lastWithKey.Clear();
        var slack = SameWithin * 2 * Math.Sqrt(x.Rows);
        for (var column = 0; column < norms.Length; column++)
        {
            var signature = norms[column] + Math.Abs(projections[column]);
            long below = Key(signature * (1 - slack)), above = Key(signature * (1 + slack));
            _isDistinct[column] = norms[column] > 0
                && !RepeatsEarlier(x, column, below)
                && (above == below || !RepeatsEarlier(x, column, above));
            if (_isDistinct[column])
            {
                _earlierWithKey[column] = LastWith(Key(signature));
                _lastWithKey[Key(signature)] = column;
            }
        }

        return this;
    }

    private static long Key(double signature) => BitConverter.DoubleToInt64Bits(signature) >> DroppedKeyBits;

    private int LastWith(long key) => _lastWithKey.TryGetValue(key, out var column) ? column : -1;

    private bool RepeatsEarlier(Dense x, int column, long key)
    {
        for (var earlier = LastWith(key); earlier >= 0; earlier = _earlierWithKey[earlier])
        {
            double apart = 0, apartNegated = 0;
            for (var row = 0; row < x.Rows; row++)
            {
                double difference = x[row, column] - x[row, earlier], sum = x[row, column] + x[row, earlier];
                apart += difference * difference;
                apartNegated += sum * sum;
            }

            if (Math.Sqrt(Math.Min(apart, apartNegated)) <= SameWithin * Norms[column])
            {
                return true;
            }
        }

        return false;
    }
}

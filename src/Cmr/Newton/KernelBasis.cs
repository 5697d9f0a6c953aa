using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// K = X diag(g) X' = V diag(e) V' over the active words, and a block of Y split accordingly: Y = V Z + (Rest - Overlap V Z).
/// </summary>
/// <remarks>
/// The quick way never forms the part of Y outside V: Rest is Y itself, and formulas subtract what they count twice. That loses
/// the digits of a small residual or a small eigenvalue. The careful way keeps them, at a few times the cost.
/// </remarks>
internal sealed class KernelBasis(WorkingSet set)
{
    private readonly SymmetricEigen _eigen = new();
    private readonly ThinSvd _svd = new();
    private readonly List<int> _activePlaces = [], _activeWords = [];
    private readonly Dense _roots = new(), _values = new(), _mixing = new(), _small = new(), _wide = new(), _rest = new();

    /// <summary>e</summary>
    public ReadOnlySpan<double> Values => _values.Row(0);

    /// <summary>V', an eigenvector per row.</summary>
    public Dense Vectors { get; } = new();

    /// <summary>Z = V'Y, for the block that was last split.</summary>
    public Dense Coordinates { get; } = new();

    public bool IsCareful { get; private set; }

    /// <summary>1 if <see cref="Rest"/> still holds V Z, and 0 if it does not.</summary>
    public double Overlap => IsCareful ? 0 : 1;

    /// <summary>Changes with every update.</summary>
    public long Revision { get; private set; }

    private ReadOnlySpan<int> Active => CollectionsMarshal.AsSpan(_activePlaces);

    /// <summary>Catches up with the working set's weights. As many active words as samples always take the careful way.</summary>
    public void Update(bool careful)
    {
        _activePlaces.Clear();
        _activeWords.Clear();
        for (var place = 0; place < set.Count; place++)
        {
            if (set.Weights[place] > 0)
            {
                _activePlaces.Add(place);
                _activeWords.Add(set.Words[place]);
            }
        }

        var roots = _roots.Reshape(1, Active.Length).Row(0);
        for (var i = 0; i < roots.Length; i++)
        {
            roots[i] = Math.Sqrt(set.Weights[Active[i]]);
        }

        IsCareful = careful || Active.Length >= set.Tasks.Samples;
        Revision++;
        if (IsCareful)
        {
            DecomposeCarefully(roots);
        }
        else
        {
            DecomposeQuickly(roots);
        }
    }

    /// <summary>Works out a block's Z, and the careful way also its rest.</summary>
    public void Split(TaskBlock block)
    {
        if (!IsCareful)
        {
            // The working set may have been renewed since the update, which moves the active words' rows.
            for (var i = 0; i < _activeWords.Count; i++)
            {
                _activePlaces[i] = set.PlaceOf(_activeWords[i]);
            }

            Products.Multiply(_mixing, _wide.SetRows(block.Correlations, Active), Coordinates);
            return;
        }

        var y = set.Tasks.ValuesOf(block);
        var negated = _small.CopyFrom(Vectors).Scale(-1);
        Products.TransposeMultiply(negated, Products.Multiply(Vectors, y, Coordinates), _rest, new(y));

        // Projected twice, since what the first pass leaves may be mostly its own rounding.
        Products.TransposeMultiply(negated, Products.Multiply(Vectors, _rest, _wide), _rest, new(_rest));
        Coordinates.Add(1, _wide);
    }

    /// <summary>The rest of the block that was last split.</summary>
    public Dense Rest(TaskBlock block) => IsCareful ? _rest : set.Tasks.ValuesOf(block);

    /// <summary>X_W' Rest, in the given matrix unless it is at hand.</summary>
    public Dense RestCorrelations(TaskBlock block, Dense spare) =>
        IsCareful ? Products.Multiply(set.Columns, _rest, spare) : block.Correlations;

    /// <summary>The working set's Gram matrix, less its part within V where <see cref="Rest"/> lacks that too.</summary>
    public Dense RestGram(Dense projections, Dense spare) => IsCareful
        ? Products.Gram(Products.Multiply(projections, Vectors, _small).Add(-1, set.Columns), spare)
        : set.Gram;

    /// <summary>Writes B = G X'U for the given active words from V'U, which is all that they see of U.</summary>
    public Dense Coefficients(int[] words, Dense dualInBasis, Dense result)
    {
        _small.Reshape(words.Length, Values.Length);
        for (var row = 0; row < words.Length; row++)
        {
            var column = _activeWords.IndexOf(words[row]);
            for (var r = 0; r < _small.Columns; r++)
            {
                _small[row, r] = _mixing[r, column] * Values[r];
            }
        }

        return Products.Multiply(_small, dualInBasis, result);
    }

    // G^1/2 X'X G^1/2 = Q E Q' has K's non-zero eigenvalues, and V = X G^1/2 Q E^-1/2.
    private void DecomposeQuickly(ReadOnlySpan<double> roots)
    {
        var active = Active;
        _small.Reshape(active.Length, active.Length);
        for (var i = 0; i < active.Length; i++)
        {
            Span<double> gram = set.Gram.Row(active[i]), row = _small.Row(i);
            for (var j = 0; j < row.Length; j++)
            {
                row[j] = roots[i] * roots[j] * gram[active[j]];
            }
        }

        Span<double> found = _eigen.Decompose(_small).Values, values = _values.Reshape(1, active.Length).Row(0);
        var noise = found.IsEmpty ? 0 : 2e-15 * TensorPrimitives.Max<double>(found);
        for (var r = 0; r < values.Length; r++)
        {
            values[r] = found[r] > noise ? found[r] : 0;
        }

        SetMixing(_eigen.Vectors, roots);
        Products.Multiply(_mixing, _small.SetRows(set.Columns, active), Vectors);
    }

    // The singular values of G^1/2 X' span half as many decades as K's eigenvalues.
    private void DecomposeCarefully(ReadOnlySpan<double> roots)
    {
        _svd.Decompose(_small.SetRows(set.Columns, Active).ScaleRows(i => _roots[0, i]), floor: 0);
        TensorPrimitives.Multiply<double>(_svd.Values, _svd.Values, _values.Reshape(1, _svd.Rank).Row(0));
        SetMixing(_svd.Left, roots);
        Vectors.CopyFrom(_svd.Right);
    }

    // E^-1/2 Q' G^1/2, which turns the active words' columns into V'.
    private void SetMixing(Dense axes, ReadOnlySpan<double> roots)
    {
        _mixing.Reshape(axes.Rows, axes.Columns);
        for (var r = 0; r < axes.Rows; r++)
        {
            Span<double> axis = axes.Row(r), row = _mixing.Row(r);
            var factor = Values[r] > 0 ? 1 / Math.Sqrt(Values[r]) : 0;
            for (var i = 0; i < row.Length; i++)
            {
                row[i] = axis[i] * roots[i] * factor;
            }
        }
    }
}

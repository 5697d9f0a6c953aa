using System.Runtime.InteropServices;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>The few words that Newton steps see, with their weights g and their products with each other and with Y.</summary>
internal sealed class WorkingSet
{
    private readonly List<int> _words = [];
    private readonly List<double> _weights = [];
    private readonly List<int> _keptPlaces = [];
    private readonly Dense _added = new();
    private readonly Dense _addedProducts = new();
    private Design _design = new();

    public Dense Y { get; private set; } = new();

    public int Count => _words.Count;

    public ReadOnlySpan<int> Words => CollectionsMarshal.AsSpan(_words);

    public Span<double> Weights => CollectionsMarshal.AsSpan(_weights);

    /// <summary>X_W', a row per word.</summary>
    public Dense Columns { get; } = new();

    /// <summary>X_W' Y</summary>
    public Dense Correlations { get; } = new();

    /// <summary>X_W' X_W</summary>
    public Dense Gram { get; } = new();

    public void Reset(Design design, Dense y)
    {
        (_design, Y) = (design, y);
        _words.Clear();
        _weights.Clear();
        Replace([]);
    }

    /// <summary>Makes these the words. Those that stay keep their weights and products, and new ones start at zero.</summary>
    public void Replace(ReadOnlySpan<int> words)
    {
        _keptPlaces.Clear();
        for (var place = 0; place < Count; place++)
        {
            if (words.Contains(_words[place]))
            {
                (_words[_keptPlaces.Count], _weights[_keptPlaces.Count]) = (_words[place], _weights[place]);
                _keptPlaces.Add(place);
            }
        }

        var kept = _keptPlaces.Count;
        CollectionsMarshal.SetCount(_words, kept);
        CollectionsMarshal.SetCount(_weights, kept);
        foreach (var word in words)
        {
            if (!Words[..kept].Contains(word))
            {
                _words.Add(word);
                _weights.Add(0);
            }
        }

        Products.Multiply(_design.Gather(Words[kept..], _added), Y, _addedProducts);
        Renew(Columns, _added);
        Renew(Correlations, _addedProducts);
        Products.Gram(Columns, Gram);
    }

    // Moves the kept rows up, and appends the added ones.
    private void Renew(Dense matrix, Dense added)
    {
        for (var place = 0; place < _keptPlaces.Count; place++)
        {
            if (_keptPlaces[place] != place)
            {
                matrix.Row(_keptPlaces[place]).CopyTo(matrix.Row(place));
            }
        }

        var target = _keptPlaces.Count == 0 ? matrix.Reshape(Count, added.Columns) : matrix.ResizeRows(Count);
        added.Cells.CopyTo(target.Cells[(_keptPlaces.Count * target.Stride)..]);
    }
}

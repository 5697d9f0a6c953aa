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
    private bool _hasCorrelations;

    public Design Design { get; private set; } = new();

    public TaskBlocks Tasks { get; private set; } = new();

    /// <summary>Changes whenever the words do.</summary>
    public long Revision { get; private set; }

    public int Count => _words.Count;

    public ReadOnlySpan<int> Words => CollectionsMarshal.AsSpan(_words);

    public Span<double> Weights => CollectionsMarshal.AsSpan(_weights);

    /// <summary>X_W', a row per word.</summary>
    public Dense Columns { get; } = new();

    /// <summary>X_W' X_W</summary>
    public Dense Gram { get; } = new();

    public int PlaceOf(int word) => _words.IndexOf(word);

    /// <summary>The words with a positive weight, ascending.</summary>
    public int[] Support() => [.. _words.Where((_, place) => _weights[place] > 0).Order()];

    public void Reset(Design design, TaskBlocks tasks)
    {
        Design = design;
        SwitchTo(tasks);
        _words.Clear();
        _weights.Clear();
        Replace([]);
    }

    /// <summary>
    /// Keeps the words and their weights. The next <see cref="Replace"/> works out their products with the tasks.
    /// </summary>
    public void SwitchTo(TaskBlocks tasks)
    {
        Tasks = tasks;
        _hasCorrelations = false;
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

        Renew(Columns, Design.Gather(Words[kept..], _added));
        Products.Gram(Columns, Gram);
        foreach (var block in Tasks.All)
        {
            if (_hasCorrelations)
            {
                Renew(block.Correlations, Correlate(_added, block, _addedProducts));
            }
            else
            {
                Correlate(Columns, block, block.Correlations);
            }
        }

        _hasCorrelations = true;
        Revision++;
    }

    // Reading a block may cost more than the product, so it is not read for no words.
    private Dense Correlate(Dense columns, TaskBlock block, Dense result) =>
        columns.Rows == 0 ? result.Reshape(0, block.Count) : Products.Multiply(columns, Tasks.ValuesOf(block), result);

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

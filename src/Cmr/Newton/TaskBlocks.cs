using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// The tasks and their loss, cut into blocks that fit the processor's cache. Every sum over tasks goes block by block in this
/// order, so no matrix of the solver is as wide as Y.
/// </summary>
internal sealed class TaskBlocks
{
    // A single block keeps its intermediate results from one pass to the next, which is worth more than a smaller size.
    private const int WidestSingleBlock = 1536;

    // This width fills whole tiles. With 512, all rows of a block would compete for the same lines of the cache.
    private const int Width = 504;

    // The least s_k, as a share of ||y_k|| or of their mean if that is less. It adds at most a quarter of that share to the gap.
    private const double Smoothing = 1e-7;

    // A task below this share of the mean is beyond what doubles resolve. It gets the mean's floor, which silences it.
    private const double Negligible = 1e-13;

    // Up to this many cells of Y, its blocks are kept, which saves making them again for every pass.
    private const int MostKeptCells = 1 << 20;

    private readonly List<TaskBlock> _pool = [];
    private readonly List<TaskBlock> _blocks = [];
    private readonly List<double> _weights = [];
    private readonly Dense _spare = new();
    private ITaskSource _source = new MatrixTasks(new Dense());
    private TaskBlock? _inSpare;
    private double _meanLength;

    public IReadOnlyList<TaskBlock> All => _blocks;

    public int Samples => _source.Samples;

    public int Count => _source.Count;

    /// <summary>Whether the loss is CMR's. A squared loss has a fixed s.</summary>
    public bool Calibrates => _weights.Count == 0;

    /// <summary>With weights the loss is sum w_k ||r_k||^2, and without them it is CMR's sum ||r_k||.</summary>
    public TaskBlocks Load(ITaskSource source, ReadOnlySpan<double> weights)
    {
        _source = source;
        _inSpare = null;
        _weights.Clear();
        _weights.AddRange(weights);
        Divide();

        var totalLength = 0.0;
        foreach (var block in _blocks)
        {
            var values = ValuesOf(block);
            var rows = block.Rows;
            rows.Reset(values.Stride);
            values.ColumnSquares(rows.Energy);
            TensorPrimitives.Sqrt(rows.Energy, rows.Length);
            totalLength += TensorPrimitives.Sum<double>(rows.Length);
        }

        _meanLength = totalLength / Count;
        return this;
    }

    /// <summary>A block's columns of Y. They hold until another block's are asked for.</summary>
    public Dense ValuesOf(TaskBlock block)
    {
        if ((long)Samples * Count <= MostKeptCells)
        {
            return block.Values ??= _source.Read(block.First, block.Count, block.Storage);
        }

        if (block != _inSpare)
        {
            block.Values = _source.Read(block.First, block.Count, _spare);
            _inSpare = block;
        }

        return block.Values!;
    }

    /// <summary>Empty for CMR.</summary>
    public ReadOnlySpan<double> WeightsOf(TaskBlock block) =>
        Calibrates ? [] : CollectionsMarshal.AsSpan(_weights).Slice(block.First, block.Count);

    /// <summary>Sets every s to its value where all coefficients are zero.</summary>
    public void ResetScales()
    {
        Smooth(1);
        foreach (var block in _blocks)
        {
            var rows = block.Rows;
            if (Calibrates)
            {
                TensorPrimitives.Max(rows.Length, rows.Floor, rows.Scale);
            }
            else
            {
                rows.Scale.Fill(1);
                TensorPrimitives.Divide(0.5, WeightsOf(block), rows.Scale);
            }
        }
    }

    /// <summary>Sets CMR's floors on s, which are the paper's smoothing, to a share of their size at lambda max.</summary>
    public void Smooth(double share)
    {
        if (!Calibrates)
        {
            return;
        }

        foreach (var block in _blocks)
        {
            var lengths = block.Rows.Length;
            var floors = block.Rows.Floor;
            for (var task = 0; task < floors.Length; task++)
            {
                var length = lengths[task] > Negligible * _meanLength
                    ? double.MinNative(lengths[task], _meanLength)
                    : _meanLength;
                floors[task] = double.MaxNative(Smoothing * share * length, 1e-90);
            }
        }
    }

    private void Divide()
    {
        // Scans take fewer tasks than samples as they are, which needs them in one piece.
        var width = Count <= Math.Max(WidestSingleBlock, Samples) ? Count : Width;
        _blocks.Clear();
        for (var first = 0; first < Count; first += width)
        {
            if (_pool.Count == _blocks.Count)
            {
                _pool.Add(new TaskBlock());
            }

            var block = _pool[_blocks.Count];
            block.First = first;
            block.Values = null;
            block.Count = Math.Min(width, Count - first);
            _blocks.Add(block);
        }
    }
}

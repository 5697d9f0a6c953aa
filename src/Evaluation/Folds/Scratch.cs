using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>Lends one thread matrices, and takes them all back at once. Allocating one costs more than a small product.</summary>
internal sealed class Scratch
{
    private readonly List<Dense> _buffers = [];
    private int _lent;

    /// <summary>A factorisation for one step of work, which the next step may overwrite.</summary>
    public Cholesky Cholesky => field ??= new Cholesky();

    /// <summary>A matrix of any shape and content, which is the caller's until <see cref="Recall"/>.</summary>
    public Dense Lend()
    {
        if (_lent == _buffers.Count)
        {
            _buffers.Add(new Dense());
        }

        return _buffers[_lent++];
    }

    public void Recall() => _lent = 0;
}

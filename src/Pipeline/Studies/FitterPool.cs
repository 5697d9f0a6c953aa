using System.Collections.Concurrent;
using NeuroBasis.Evaluation.Folds;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>Lends fitters to any thread. Their buffers are large, so there are only as many as work at the same time.</summary>
internal sealed class FitterPool
{
    private readonly ConcurrentStack<FoldFitter> _idle = new();

    /// <summary>The result must not live in the fitter's buffers.</summary>
    public T Use<T>(Func<FoldFitter, T> work)
    {
        var fitter = _idle.TryPop(out var idle) ? idle : new FoldFitter();
        var result = work(fitter);
        _idle.Push(fitter);
        return result;
    }

    /// <summary>Lets go of the buffers, before work that needs other ones.</summary>
    public void Clear() => _idle.Clear();
}

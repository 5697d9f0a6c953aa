using NeuroBasis.Cmr.Newton;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fast;

/// <summary>
/// Selects under the L1,2 penalty on data that the caller has centred. Unlike <see cref="Regression"/> it copies nothing and
/// keeps its buffers, so it serves one thread.
/// </summary>
internal sealed class Selector
{
    private readonly Design _design = new();
    private readonly NewtonSolver _solver = new();
    private readonly Dense _taskWeights = new();

    /// <summary>Sets the samples-by-candidates matrix of the selections that follow. It must not change meanwhile.</summary>
    public void Load(Dense candidates) => _design.Load(candidates);

    /// <summary>CMR's fit just before one candidate too many enters.</summary>
    public SparseFit SelectCalibrated(Dense tasks, int size, CancellationToken cancellation) =>
        Select(tasks, [], size, cancellation);

    /// <summary>The same for tasks that are read block by block. The fit comes without coefficients.</summary>
    public SparseFit SelectCalibrated(ITaskSource tasks, int size, CancellationToken cancellation)
    {
        _solver.Start(_design, tasks);
        return _solver.Select(size, cancellation);
    }

    /// <summary>The same for OMR, whose support, lambda and gap depend on the tasks Y only through Y Y'.</summary>
    public SparseFit SelectOrdinary(Dense tasks, int size, CancellationToken cancellation)
    {
        var weights = _taskWeights.Reshape(1, tasks.Columns).Row(0);
        weights.Fill(1 / Math.Sqrt(tasks.Rows));
        return Select(tasks, weights, size, cancellation);
    }

    private SparseFit Select(Dense tasks, ReadOnlySpan<double> weights, int size, CancellationToken cancellation)
    {
        _solver.Start(_design, tasks, weights);
        return _solver.Select(size, cancellation);
    }
}

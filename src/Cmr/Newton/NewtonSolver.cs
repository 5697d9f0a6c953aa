using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// The L1,2 penalty by Newton's method on one weight per word; docs/performance.md derives it. An instance keeps its buffers
/// from one problem to the next and serves one thread. No result depends on the problems that it solved before.
/// </summary>
internal sealed class NewtonSolver
{
    private readonly Iterate _iterate = new();
    private readonly FixedLambdaSearch _fixedLambda;
    private readonly EntrySearch _entry;
    private readonly PathSearch _path;
    private readonly CompressedTasks _compressed = new();
    private bool _isCompressed;
    private double _lambda;
    private bool _isFresh;

    public NewtonSolver()
    {
        _fixedLambda = new FixedLambdaSearch(_iterate);
        _entry = new EntrySearch(_iterate);
        _path = new PathSearch(_iterate, _fixedLambda);
    }

    /// <summary>The least lambda at which all coefficients are zero.</summary>
    public double LambdaMax => _iterate.LambdaMax;

    /// <summary>How many selections have gone the long way, for benchmarks and tests.</summary>
    public int StepwiseSelections { get; private set; }

    /// <summary>
    /// Sets the problem. With weights the loss is sum w_k ||r_k||^2; without, CMR's sum ||r_k||. Y stays the caller's, and
    /// must not change until the next start.
    /// </summary>
    public void Start(Design design, Dense y, ReadOnlySpan<double> taskWeights)
    {
        _isCompressed = CompressedTasks.Suit(y, taskWeights);
        if (_isCompressed)
        {
            Start(design, new MatrixTasks(_compressed.Load(y, taskWeights[0])), taskWeights[..y.Rows], keepsCoefficients: false);
        }
        else
        {
            Start(design, new MatrixTasks(y), taskWeights, keepsCoefficients: true);
        }
    }

    /// <summary>Sets a problem of CMR whose fits come without coefficients, which would take much memory.</summary>
    public void Start(Design design, ITaskSource tasks)
    {
        _isCompressed = false;
        Start(design, tasks, [], keepsCoefficients: false);
    }

    /// <summary>Fits at one lambda, starting from the previous fit.</summary>
    public SparseFit Solve(double lambda, CancellationToken cancellation) =>
        Remember(_fixedLambda.Solve(_lambda, lambda, cancellation));

    /// <summary>
    /// The fit just before the support first outgrows the size, coming down from lambda max. The support is smaller if the
    /// path ends first, or if several words enter at once.
    /// </summary>
    public SparseFit Select(int size, CancellationToken cancellation)
    {
        if (!(LambdaMax > 0) || _iterate.Design.CandidateCount <= size)
        {
            return SelectStepwise(size, cancellation);
        }

        var found = FindEntry(size, cancellation) switch
        {
            { DoubtfulFrom: { } fullSince } entry => _path.Confirm(entry.Fit, fullSince, cancellation),
            var entry => entry?.Fit,
        };
        return found is { } fit && Remember(fit) is { Gap: <= 5e-7 } good ? good : SelectStepwise(size, cancellation);
    }

    /// <summary>The same as <see cref="Select"/>, by a slower search that shares none of its predictions.</summary>
    public SparseFit SelectStepwise(int size, CancellationToken cancellation)
    {
        StepwiseSelections++;
        Restart();
        return Remember(_path.Select(size, cancellation));
    }

    /// <summary>A copy of the feasible U that certifies the last fit.</summary>
    public Dense DualPoint() => _isCompressed ? _compressed.DualPoint(_iterate) : _iterate.Fit.DualPoint();

    private void Start(Design design, ITaskSource tasks, ReadOnlySpan<double> taskWeights, bool keepsCoefficients)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(tasks.Samples, design.X.Rows);
        _iterate.Start(design, tasks, taskWeights, keepsCoefficients);
        _fixedLambda.Reset();
        _lambda = LambdaMax;
        _isFresh = true;
    }

    private Entry? FindEntry(int size, CancellationToken cancellation)
    {
        if (StandIn.Suits(_iterate.Set.Tasks))
        {
            Restart();
            if (_entry.TrySelectByStandIn(size, cancellation) is { } entry)
            {
                return entry;
            }
        }

        Restart();
        return _entry.TrySelect(size, cancellation);
    }

    private void Restart()
    {
        if (!_isFresh)
        {
            _iterate.Restart();
            _fixedLambda.Reset();
        }

        _isFresh = false;
    }

    private SparseFit Remember(SparseFit fit)
    {
        _lambda = fit.Lambda;
        _isFresh = false;
        return _isCompressed ? _compressed.Expand(fit, _iterate) : fit;
    }
}

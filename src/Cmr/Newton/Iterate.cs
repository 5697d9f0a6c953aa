using System.Runtime.InteropServices;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>A problem and the current weights on it, with the steps that every search over lambda is made of.</summary>
internal sealed class Iterate
{
    private readonly CandidateScan _scan = new();
    private readonly DualFactor _factor = new();
    private readonly TaskBlocks _tasks = new();
    private readonly StandIn _standIn = new();
    private readonly List<int> _chosen = [];
    private Dense _factorAtZero = new();
    private bool _keepsCoefficients;

    public Iterate()
    {
        Resolvent = new Resolvent(Set);
        Derivatives = new Derivatives(Set, Resolvent);
        Fit = new CurrentFit(Set, Resolvent, _scan);
    }

    public Design Design { get; private set; } = new();

    public WorkingSet Set { get; } = new();

    public Resolvent Resolvent { get; }

    public Derivatives Derivatives { get; }

    public CurrentFit Fit { get; }

    public ModelPath Path { get; } = new();

    public double LambdaMax { get; private set; }

    /// <summary>The largest ||x_j' U|| over all candidates at the last certificate.</summary>
    public double LargestNorm => _scan.Largest;

    private IEnumerable<Dense> Duals => Set.Tasks.All.Select(Resolvent.Dual);

    public void Start(Design design, ITaskSource tasks, ReadOnlySpan<double> taskWeights, bool keepsCoefficients)
    {
        Design = design;
        _tasks.Load(tasks, taskWeights);
        _keepsCoefficients = keepsCoefficients;
        Restart();
    }

    /// <summary>Goes back to zero weights, and forgets all that was learnt since.</summary>
    public void Restart()
    {
        Set.Reset(Design, _tasks);
        Resolvent.Reset();
        _factorAtZero = _factor.Of(_tasks, Duals);
        _scan.ScanAll(Design, _factorAtZero, _factor.IsTriangular, Duals, 0);
        LambdaMax = _scan.Largest;
    }

    /// <summary>Puts the <see cref="StandIn"/> in the tasks' place. The weights must be as a restart left them.</summary>
    public void UseStandIn()
    {
        Set.Reset(Design, _standIn.Of(_factorAtZero));
        Resolvent.Reset();
    }

    /// <summary>
    /// Goes on with the tasks themselves, near the stand-in's fit. Returns the lambda that corresponds to its own.
    /// </summary>
    public double LeaveStandIn(double lambda)
    {
        var factor = _factor.Of(Set.Tasks, Duals);
        var (dualScale, weightScale) = StandIn.Conversion(factor, _tasks);
        _scan.ScanPool(factor.Scale(dualScale), _factor.IsTriangular);
        foreach (ref var weight in Set.Weights)
        {
            weight *= weightScale;
        }

        Set.SwitchTo(_tasks);
        Resolvent.Reset();
        return lambda * dualScale;
    }

    public void Move(ReadOnlySpan<double> weights)
    {
        weights.CopyTo(Set.Weights);
        Resolvent.Update();
    }

    public void ScanPool() => _scan.ScanPool(_factor.Of(Set.Tasks, Duals), _factor.IsTriangular);

    public bool ScanShowsAbove(double lambda) => _scan.ShowsAbove(lambda, Set.Words);

    /// <summary>
    /// Renews the working set: the active words, the given ones, and the last scan's highest up to the size. Returns the norm
    /// of the best word left out.
    /// </summary>
    public double Refill(int size, ReadOnlySpan<int> alsoKeep)
    {
        _chosen.Clear();
        for (var place = 0; place < Set.Count; place++)
        {
            if (Set.Weights[place] > 0 || alsoKeep.Contains(Set.Words[place]))
            {
                _chosen.Add(Set.Words[place]);
            }
        }

        var bestLeftOut = _scan.Fill(_chosen, size);
        Set.Replace(CollectionsMarshal.AsSpan(_chosen));
        return bestLeftOut;
    }

    /// <summary>The fit at the current weights, checked against all candidates.</summary>
    public SparseFit Certify(double lambda) => Fit.Certify(lambda, _keepsCoefficients);
}

using System.Runtime.InteropServices;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>A problem and the current weights on it, with the steps that every search over lambda is made of.</summary>
internal sealed class Iterate
{
    private readonly CandidateScan _scan = new();
    private readonly Certificate _certificate = new();
    private readonly Cholesky _cholesky = new();
    private readonly List<int> _chosen = [];
    private readonly List<double> _taskWeights = [];
    private readonly Dense _compressedY = new();
    private readonly Dense _square = new();
    private readonly Dense _supportColumns = new();
    private readonly Dense _smoother = new();
    private readonly Dense _coefficients = new();
    private Dense _y = new();

    public Iterate()
    {
        Resolvent = new Resolvent(Set);
        Derivatives = new Derivatives(Set, Resolvent);
    }

    public Design Design { get; private set; } = new();

    public WorkingSet Set { get; } = new();

    public Resolvent Resolvent { get; }

    public Derivatives Derivatives { get; }

    public ModelPath Path { get; } = new();

    public double LambdaMax { get; private set; }

    /// <summary>The largest ||x_j' U|| over all candidates at the last certificate.</summary>
    public double LargestNorm => _scan.Largest;

    private bool IsCompressed => Set.Y != _y;

    private ReadOnlySpan<double> TaskWeights => CollectionsMarshal.AsSpan(_taskWeights);

    public void Start(Design design, Dense y, ReadOnlySpan<double> taskWeights)
    {
        (Design, _y) = (design, y);
        _taskWeights.Clear();
        _taskWeights.AddRange(taskWeights);
        Restart();
    }

    /// <summary>Goes back to zero weights, and forgets all that was learnt since.</summary>
    public void Restart()
    {
        // With equal weights the fit depends on Y through Y Y' alone, so its n x n root can stand in for it.
        var compress = !TaskWeights.IsEmpty && _y.Columns > _y.Rows && !TaskWeights.ContainsAnyExcept(TaskWeights[0]);
        Set.Reset(Design, compress ? _compressedY.TransposeFrom(_cholesky.Factor(Products.Gram(_y, _square), 1e-15).Upper) : _y);
        Resolvent.Reset(compress ? TaskWeights[.._y.Rows] : TaskWeights);
        Resolvent.Update();
        _scan.ScanAll(Design, Resolvent.Dual(_certificate.Direction), 0);
        LambdaMax = _scan.Largest;
    }

    public void Move(ReadOnlySpan<double> weights)
    {
        weights.CopyTo(Set.Weights);
        Resolvent.Update();
    }

    public void ScanPool() => _scan.ScanPool(Resolvent.Dual(_certificate.Direction));

    public bool ScanShowsAbove(double lambda) => _scan.ShowsAbove(lambda, Set.Words);

    /// <summary>
    /// Renews the working set: the active words, the given ones, and the last scan's highest up to the size. Returns the norm
    /// of the best word left out.
    /// </summary>
    public double Refill(int size, ReadOnlySpan<int> alsoKeep)
    {
        ChooseActive(alsoKeep);
        var bestLeftOut = _scan.Fill(_chosen, size);
        Set.Replace(CollectionsMarshal.AsSpan(_chosen));
        return bestLeftOut;
    }

    public int[] Support()
    {
        ChooseActive([]);
        _chosen.Sort();
        return [.. _chosen];
    }

    /// <summary>The fit at the current weights, checked against all candidates.</summary>
    public SparseFit Certify(double lambda)
    {
        var support = Support();
        _supportColumns.Reshape(support.Length, _y.Rows);
        for (var row = 0; row < support.Length; row++)
        {
            Set.Columns.Row(Set.Words.IndexOf(support[row])).CopyTo(_supportColumns.Row(row));
        }

        var coefficients = IsCompressed
            ? CoefficientsByRidge(support)
            : Resolvent.Basis.Coefficients(support, Resolvent.DualInBasis(_smoother), _coefficients);
        var objective = _certificate.Primal(_supportColumns, coefficients, _y, TaskWeights, lambda);
        SetDualDirection();
        _scan.ScanAll(Design, _certificate.Direction, Set.Count);
        var dual = _certificate.Dual(Set.Y, IsCompressed ? TaskWeights[.._y.Rows] : TaskWeights, lambda, _scan.Largest);
        var gap = objective == 0 ? 0 : Math.Max(0, (objective - dual) / objective);
        return new SparseFit(lambda, support, coefficients, objective, double.IsNaN(gap) ? double.PositiveInfinity : gap);
    }

    /// <summary>The last certificate's U, with a column per task of the problem as it was given.</summary>
    public Dense DualPoint() => IsCompressed
        ? _certificate.Residual.Copy().Scale(Resolvent.Tasks.InverseScale[0] * _certificate.DualScale)
        : _certificate.Direction.Copy().Scale(_certificate.DualScale);

    private void ChooseActive(ReadOnlySpan<int> alsoKeep)
    {
        _chosen.Clear();
        for (var place = 0; place < Set.Count; place++)
        {
            if (Set.Weights[place] > 0 || alsoKeep.Contains(Set.Words[place]))
            {
                _chosen.Add(Set.Words[place]);
            }
        }
    }

    // u = residual / s, unless s may be so small that the quotient is noise. The root of Y Y' has the same dual problem as Y.
    private void SetDualDirection()
    {
        if (IsCompressed || Resolvent.Basis.IsCareful)
        {
            Resolvent.Dual(_certificate.Direction);
        }
        else
        {
            _certificate.Direction.SetScaledColumns(_certificate.Residual, Resolvent.Tasks.InverseScale);
        }
    }

    // B = (X'X + s G^-1)^-1 X'Y
    private Dense CoefficientsByRidge(int[] support)
    {
        Products.Gram(_supportColumns, _square);
        for (var row = 0; row < support.Length; row++)
        {
            _square[row, row] += Resolvent.Tasks.Scale[0] / Set.Weights[Set.Words.IndexOf(support[row])];
        }

        _cholesky.Factor(_square, 0).Solve(_smoother.CopyFrom(_supportColumns));
        return Products.Multiply(_smoother, _y, _coefficients);
    }
}

using System.Numerics.Tensors;
using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// u_k = (s_k I + K)^-1 y_k for one block of tasks at a time, from one eigendecomposition of K = X diag(g) X'. For CMR it
/// also finds the best s_k, so the Newton steps see a function of g alone.
/// </summary>
internal sealed class Resolvent(WorkingSet set)
{
    // The quick basis loses a task's digits once its s^2 is below this share of ||y||^2, or its s below this share of K.
    private const double NeedsCareBelow = 1e-6;

    private readonly Dense _dual = new();
    private TaskBlock? _loaded;
    private bool _needsCare;

    public KernelBasis Basis { get; } = new(set);

    /// <summary>The loaded block's U = V First + Rest / s</summary>
    public Dense First { get; } = new();

    /// <summary>The loaded block's (s I + K)^-1 U = V Second + Rest / s^2</summary>
    public Dense Second { get; } = new();

    /// <summary>Starts on the working set's tasks and weights.</summary>
    public void Reset()
    {
        _needsCare = false;
        set.Tasks.ResetScales();
        Update();
    }

    /// <summary>Catches up with the working set's weights. Each block follows when it is next loaded.</summary>
    public void Update()
    {
        Basis.Update(_needsCare);
        _loaded = null;
    }

    /// <summary>
    /// Works out U for a block. If the block needs the careful basis, all later ones get that too. The results of the earlier
    /// ones stand, since they did not need it.
    /// </summary>
    public void Load(TaskBlock block)
    {
        if (block == _loaded)
        {
            return;
        }

        var rows = block.Rows;
        Basis.Split(block);
        if (Basis.IsCareful)
        {
            Basis.Rest(block).ColumnSquares(rows.RestEnergy);
        }
        else
        {
            rows.Energy.CopyTo(rows.RestEnergy);
        }

        var solvesScales = set.Tasks.Calibrates && block.SolvedFor != Basis.Revision;
        First.Reshape(Basis.Values.Length, block.Count);
        Second.Reshape(Basis.Values.Length, block.Count);
        Simd.Run(new TaskScaleKernel(Basis.Values, Basis.Coordinates, Basis.Overlap, solvesScales, rows, First, Second));
        block.SolvedFor = Basis.Revision;
        _loaded = block;

        if (solvesScales && !Basis.IsCareful && AnyTaskNeedsCare(rows))
        {
            _needsCare = true;
            Update();
            Load(block);
        }
    }

    /// <summary>F(g) = (sum y'u + sum s + lambda^2 sum g) / 2, without the s term where it is constant.</summary>
    public double Merit(double lambda)
    {
        var total = Total(rows =>
            TensorPrimitives.Sum<double>(rows.Fit) + (set.Tasks.Calibrates ? TensorPrimitives.Sum<double>(rows.Scale) : 0));
        foreach (var weight in set.Weights)
        {
            total += lambda * lambda * weight;
        }

        return total / 2;
    }

    /// <summary>The sum of all s, which for CMR are the residuals' norms.</summary>
    public double TotalScale() => Total(rows => TensorPrimitives.Sum<double>(rows.Scale));

    /// <summary>A block's U. It holds until the next one is asked for.</summary>
    public Dense Dual(TaskBlock block)
    {
        Load(block);
        return Products.TransposeMultiply(Basis.Vectors, First, _dual, new(Basis.Rest(block), block.Rows.InverseScale));
    }

    /// <summary>A block's V'U, in the given matrix unless it is at hand.</summary>
    public Dense DualInBasis(TaskBlock block, Dense spare)
    {
        Load(block);
        return Basis.IsCareful ? First : spare.SetScaledColumns(Basis.Coordinates, block.Rows.InverseScale).Add(1, First);
    }

    private double Total(Func<TaskRows, double> part)
    {
        var total = 0.0;
        foreach (var block in set.Tasks.All)
        {
            if (block.SolvedFor != Basis.Revision)
            {
                Load(block);
            }

            total += part(block.Rows);
        }

        return total;
    }

    private bool AnyTaskNeedsCare(TaskRows rows)
    {
        ReadOnlySpan<double> scales = rows.Scale, energy = rows.Energy;
        var least = NeedsCareBelow * TensorPrimitives.Sum(Basis.Values);
        for (var task = 0; task < scales.Length; task++)
        {
            if (scales[task] * scales[task] < NeedsCareBelow * energy[task] || (scales[task] < least && energy[task] > 0))
            {
                return true;
            }
        }

        return false;
    }
}

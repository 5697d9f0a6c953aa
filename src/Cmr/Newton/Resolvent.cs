using System.Numerics.Tensors;
using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// u_k = (s_k I + K)^-1 y_k for every task, from one eigendecomposition of K = X diag(g) X'. For CMR it also finds the
/// best s_k, so the Newton steps see a function of g alone.
/// </summary>
internal sealed class Resolvent(WorkingSet set)
{
    // Below this share of ||y||^2, subtracting the explained part from the whole loses the residual's digits.
    private const double NearlyExact = 1e-6;
    private const int MostSamplesForCompleteBasis = 600;

    private readonly SymmetricEigen _eigen = new();
    private readonly List<int> _active = [];
    private readonly Dense _kernel = new();
    private readonly Dense _mixing = new();
    private readonly Dense _gathered = new();
    private bool _hasNearlyExactTask;

    public TaskRows Tasks { get; } = new();

    /// <summary>The least s of CMR, which is the paper's smoothing mu. Null for a squared loss, whose s is fixed.</summary>
    public double? Floor { get; set; }

    public ReadOnlySpan<double> Values => _eigen.Values;

    /// <summary>V', an eigenvector of K per row.</summary>
    public Dense Basis { get; } = new();

    /// <summary>1 if <see cref="Basis"/> spans only the active words, 0 if it is complete.</summary>
    public double Remainder { get; private set; }

    /// <summary>U = V First + Remainder Y / s</summary>
    public Dense First { get; } = new();

    /// <summary>(s I + K)^-1 U = V Second + Remainder Y / s^2</summary>
    public Dense Second { get; } = new();

    private Dense Coordinates { get; } = new();

    /// <summary>Starts on the working set's Y. An empty list of weights means CMR.</summary>
    public void Reset(ReadOnlySpan<double> taskWeights)
    {
        _hasNearlyExactTask = false;
        Tasks.Reset(set.Y.Stride);
        for (var row = 0; row < set.Y.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(set.Y.PaddedRow(row), set.Y.PaddedRow(row), Tasks.Energy, Tasks.Energy);
        }

        Floor = null;
        TensorPrimitives.Sqrt(Tasks.Energy, Tasks.Scale);
        if (taskWeights.IsEmpty)
        {
            // Smoothing adds at most mu / 4 per task to the gap.
            Floor = Math.Max(1e-7 * TensorPrimitives.Sum<double>(Tasks.Scale) / set.Y.Columns, 1e-90);
            TensorPrimitives.Max(Tasks.Scale, Floor.Value, Tasks.Scale);
        }
        else
        {
            Tasks.Scale.Fill(1);
            TensorPrimitives.Divide(0.5, taskWeights, Tasks.Scale);
        }
    }

    /// <summary>Catches up with the working set's weights.</summary>
    public void Update()
    {
        _active.Clear();
        for (var place = 0; place < set.Count; place++)
        {
            if (set.Weights[place] > 0)
            {
                _active.Add(place);
            }
        }

        if (_hasNearlyExactTask || _active.Count >= set.Y.Rows)
        {
            DecomposeCompletely();
        }
        else
        {
            DecomposeActiveSpan();
        }

        First.Reshape(Basis.Rows, set.Y.Columns);
        Second.Reshape(Basis.Rows, set.Y.Columns);
        Simd.Run(new TaskScaleKernel(Values, Coordinates, Remainder, Floor, Tasks, First, Second));
        if (Floor is not null && Remainder > 0 && set.Y.Rows <= MostSamplesForCompleteBasis && AnyTaskIsNearlyExact())
        {
            _hasNearlyExactTask = true;
            Update();
        }
    }

    /// <summary>F(g) = (sum y'u + sum s + lambda^2 sum g) / 2, without the s term where it is constant.</summary>
    public double Merit(double lambda)
    {
        var total = TensorPrimitives.Sum<double>(Tasks.Fit) + (Floor is null ? 0 : TensorPrimitives.Sum<double>(Tasks.Scale));
        foreach (var weight in set.Weights)
        {
            total += lambda * lambda * weight;
        }

        return total / 2;
    }

    /// <summary>Writes U.</summary>
    public Dense Dual(Dense result) => AddRemainder(Products.TransposeMultiply(Basis, First, result), set.Y, Tasks.InverseScale);

    /// <summary>Writes V'U, which is all that the active words see of U.</summary>
    public Dense DualInBasis(Dense result) => AddRemainder(result.CopyFrom(First), Coordinates, Tasks.InverseScale);

    /// <summary>Adds Remainder times the source with its tasks scaled.</summary>
    public Dense AddRemainder(Dense target, Dense source, ReadOnlySpan<double> taskFactors)
    {
        for (var row = 0; row < target.Rows && Remainder > 0; row++)
        {
            TensorPrimitives.MultiplyAdd(source.PaddedRow(row), taskFactors, target.PaddedRow(row), target.PaddedRow(row));
        }

        return target;
    }

    // G^1/2 X'X G^1/2 = Q E Q' has K's non-zero eigenvalues, and V = X G^1/2 Q E^-1/2.
    private void DecomposeActiveSpan()
    {
        var size = _active.Count;
        var roots = _gathered.Reshape(1, size).Row(0);
        _kernel.Reshape(size, size);
        for (var i = 0; i < size; i++)
        {
            roots[i] = Math.Sqrt(set.Weights[_active[i]]);
            var gram = set.Gram.Row(_active[i]);
            for (var j = 0; j <= i; j++)
            {
                _kernel[i, j] = _kernel[j, i] = roots[i] * roots[j] * gram[_active[j]];
            }
        }

        Decompose();
        _mixing.Reshape(size, size);
        for (var r = 0; r < size; r++)
        {
            TensorPrimitives.Multiply(_eigen.Vectors.Row(r), roots, _mixing.Row(r));
            TensorPrimitives.Multiply(_mixing.Row(r), Values[r] > 0 ? 1 / Math.Sqrt(Values[r]) : 0, _mixing.Row(r));
        }

        Products.Multiply(_mixing, ActiveRows(set.Columns), Basis);
        Products.Multiply(_mixing, ActiveRows(set.Correlations), Coordinates);
        Remainder = 1;
    }

    private void DecomposeCompletely()
    {
        var scaled = ActiveRows(set.Columns);
        for (var i = 0; i < scaled.Rows; i++)
        {
            TensorPrimitives.Multiply(scaled.Row(i), Math.Sqrt(set.Weights[_active[i]]), scaled.Row(i));
        }

        Products.TransposeMultiply(scaled, scaled, _kernel);
        Decompose();
        Products.Multiply(Basis.CopyFrom(_eigen.Vectors), set.Y, Coordinates);
        Remainder = 0;
    }

    private void Decompose()
    {
        var values = _eigen.Decompose(_kernel).Values;
        var noise = values.IsEmpty ? 0 : 2e-15 * TensorPrimitives.Max<double>(values);
        foreach (ref var value in values)
        {
            value = value > noise ? value : 0;
        }
    }

    private Dense ActiveRows(Dense source)
    {
        _gathered.Reshape(_active.Count, source.Columns);
        for (var i = 0; i < _active.Count; i++)
        {
            source.Row(_active[i]).CopyTo(_gathered.Row(i));
        }

        return _gathered;
    }

    private bool AnyTaskIsNearlyExact()
    {
        ReadOnlySpan<double> scales = Tasks.Scale, energy = Tasks.Energy;
        for (var task = 0; task < scales.Length; task++)
        {
            if (scales[task] * scales[task] < NearlyExact * energy[task])
            {
                return true;
            }
        }

        return false;
    }
}

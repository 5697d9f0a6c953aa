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
    // The least s_k, as a share of ||y_k|| or of their mean if that is less. It adds at most a quarter of that share to the gap.
    private const double Smoothing = 1e-7;

    // A task below this share of the mean is beyond what doubles resolve. It gets the mean's floor, which silences it.
    private const double Negligible = 1e-13;

    // The quick basis loses a task's digits once its s^2 is below this share of ||y||^2, or its s below this share of K.
    private const double NeedsCareBelow = 1e-6;

    private readonly Dense _lengths = new();
    private bool _needsCare;

    public KernelBasis Basis { get; } = new(set);

    public TaskRows Tasks { get; } = new();

    /// <summary>Whether the loss is CMR's. A squared loss has a fixed s.</summary>
    public bool Calibrates { get; private set; }

    /// <summary>U = V First + Rest / s</summary>
    public Dense First { get; } = new();

    /// <summary>(s I + K)^-1 U = V Second + Rest / s^2</summary>
    public Dense Second { get; } = new();

    /// <summary>Starts on the working set's Y. An empty list of weights means CMR.</summary>
    public void Reset(ReadOnlySpan<double> taskWeights)
    {
        (Calibrates, _needsCare) = (taskWeights.IsEmpty, false);
        Tasks.Reset(set.Y.Stride);
        set.Y.ColumnSquares(Tasks.Energy);
        if (Calibrates)
        {
            TensorPrimitives.Sqrt(Tasks.Energy, _lengths.Reshape(1, set.Y.Stride).Row(0));
            Smooth(1);
            TensorPrimitives.Max(_lengths.Row(0), Tasks.Floor, Tasks.Scale);
        }
        else
        {
            Tasks.Scale.Fill(1);
            TensorPrimitives.Divide(0.5, taskWeights, Tasks.Scale);
        }
    }

    /// <summary>Sets CMR's floors on s, which are the paper's smoothing, to a share of their size at lambda max.</summary>
    public void Smooth(double share)
    {
        if (!Calibrates)
        {
            return;
        }

        Span<double> lengths = _lengths.Row(0), floors = Tasks.Floor;
        var mean = TensorPrimitives.Sum<double>(lengths) / set.Y.Columns;
        for (var task = 0; task < floors.Length; task++)
        {
            var length = lengths[task] > Negligible * mean ? double.MinNative(lengths[task], mean) : mean;
            floors[task] = double.MaxNative(Smoothing * share * length, 1e-90);
        }
    }

    /// <summary>Catches up with the working set's weights.</summary>
    public void Update()
    {
        Basis.Update(_needsCare);
        if (Basis.IsCareful)
        {
            Basis.Rest.ColumnSquares(Tasks.RestEnergy);
        }
        else
        {
            Tasks.Energy.CopyTo(Tasks.RestEnergy);
        }

        First.Reshape(Basis.Values.Length, set.Y.Columns);
        Second.Reshape(Basis.Values.Length, set.Y.Columns);
        Simd.Run(new TaskScaleKernel(Basis.Values, Basis.Coordinates, Basis.Overlap, Calibrates, Tasks, First, Second));
        if (Calibrates && !Basis.IsCareful && AnyTaskNeedsCare())
        {
            _needsCare = true;
            Update();
        }
    }

    /// <summary>F(g) = (sum y'u + sum s + lambda^2 sum g) / 2, without the s term where it is constant.</summary>
    public double Merit(double lambda)
    {
        var total = TensorPrimitives.Sum<double>(Tasks.Fit) + (Calibrates ? TensorPrimitives.Sum<double>(Tasks.Scale) : 0);
        foreach (var weight in set.Weights)
        {
            total += lambda * lambda * weight;
        }

        return total / 2;
    }

    /// <summary>Writes U.</summary>
    public Dense Dual(Dense result) =>
        Products.TransposeMultiply(Basis.Vectors, First, result, new(Basis.Rest, Tasks.InverseScale));

    /// <summary>V'U, in the given matrix unless it is at hand.</summary>
    public Dense DualInBasis(Dense spare) =>
        Basis.IsCareful ? First : spare.SetScaledColumns(Basis.Coordinates, Tasks.InverseScale).Add(1, First);

    private bool AnyTaskNeedsCare()
    {
        ReadOnlySpan<double> scales = Tasks.Scale, energy = Tasks.Energy;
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

using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// Least squares on CMR's tasks, each scaled to length 1. That is CMR itself if all tasks have one length and are fitted equally
/// well, and usually close to it. It needs only the n x n factor of the first scan, so its steps cost the same for any number
/// of tasks.
/// </summary>
internal sealed class StandIn
{
    // With fewer tasks, CMR's own steps cost little more than the stand-in's.
    private const int FewestTasksPerSample = 4;

    private readonly TaskBlocks _tasks = new();
    private readonly Dense _root = new();
    private readonly Dense _weights = new();

    public static bool Suits(TaskBlocks tasks) => tasks.Calibrates && tasks.Count >= (long)FewestTasksPerSample * tasks.Samples;

    /// <summary>Takes the factor of CMR's U at zero weights. Every s is 1, so the stand-in starts at the same U U'.</summary>
    public TaskBlocks Of(Dense factorAtZero)
    {
        _root.TransposeFrom(factorAtZero);
        var weights = _weights.Reshape(1, _root.Columns).Row(0);
        weights.Fill(0.5);
        return _tasks.Load(new MatrixTasks(_root), weights);
    }

    /// <summary>From the factor of the stand-in's U, what takes that U and its weights to CMR's.</summary>
    public static (double DualScale, double WeightScale) Conversion(Dense factor, TaskBlocks tasks)
    {
        // The mean is geometric, so that a few very short or very long tasks do not decide it.
        var logarithms = 0.0;
        var count = 0;
        foreach (var block in tasks.All)
        {
            var lengths = block.Rows.Length;
            for (var task = 0; task < block.Count; task++)
            {
                if (lengths[task] > 0)
                {
                    logarithms += Math.Log(lengths[task]);
                    count++;
                }
            }
        }

        // CMR's u have length 1, and the stand-in's have the share of a task's length that its residual keeps.
        var residualShare = factor.Norm() / Math.Sqrt(count);
        return (1 / residualShare, residualShare * Math.Exp(logarithms / count));
    }
}

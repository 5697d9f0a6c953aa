using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// All that the solver keeps of some neighbouring tasks: their norms and scales, and their part in the working set.
/// </summary>
internal sealed class TaskBlock
{
    /// <summary>The number of its first task.</summary>
    public int First { get; set; }

    public int Count { get; set; }

    public TaskRows Rows { get; } = new();

    /// <summary>Its columns of Y, as they were last read. Use <see cref="TaskBlocks.ValuesOf"/>.</summary>
    public Dense? Values { get; set; }

    /// <summary>Where a small problem keeps those columns.</summary>
    public Dense Storage { get; } = new();

    /// <summary>X_W' Y</summary>
    public Dense Correlations { get; } = new();

    /// <summary>The <see cref="KernelBasis.Revision"/> that the scales were last solved for.</summary>
    public long SolvedFor { get; set; }
}

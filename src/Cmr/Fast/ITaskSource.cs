using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fast;

/// <summary>
/// The matrix Y, samples by tasks. The solver asks for a few columns at a time, so Y need not exist as a whole.
/// </summary>
internal interface ITaskSource
{
    int Samples { get; }

    int Count { get; }

    /// <summary>Returns some neighbouring columns, in the given matrix unless they are at hand.</summary>
    Dense Read(int first, int count, Dense spare);
}

using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>Tasks that are stored as one matrix.</summary>
internal sealed class MatrixTasks(Dense y) : ITaskSource
{
    public int Samples => y.Rows;

    public int Count => y.Columns;

    public Dense Read(int first, int count, Dense spare)
    {
        if (count == Count)
        {
            return y;
        }

        spare.Reshape(Samples, count);
        for (var sample = 0; sample < Samples; sample++)
        {
            y.Row(sample).Slice(first, count).CopyTo(spare.Row(sample));
        }

        return spare;
    }
}

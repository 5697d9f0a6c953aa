using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace NeuroBasis.Data;

/// <summary>Short independent jobs outside the work graph, such as writing files.</summary>
internal static class Concurrently
{
    /// <summary>Starts the jobs in order on at most so many threads. A fault is thrown as it was raised.</summary>
    public static void Run(int threads, IEnumerable<Action> jobs)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads },
                job => job());
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}

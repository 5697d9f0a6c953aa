namespace NeuroBasis.Cmr.Solvers;

/// <summary>
/// Ends a fit that would run on and on. It counts work in multiply-adds, so that where it stops depends on no clock.
/// </summary>
/// <param name="mostWork">By default some three minutes of one core.</param>
/// <param name="fewestIterations">What a problem of any size gets, which is several times what an ordinary one needs.</param>
internal sealed class WorkLimit(double mostWork = 8e12, int fewestIterations = 1500)
{
    private double _work;
    private int _iterations;

    public bool IsReached => _work > mostWork && _iterations >= fewestIterations;

    public void Reset() => (_work, _iterations) = (0, 0);

    public void CountIteration(double work) => (_work, _iterations) = (_work + work, _iterations + 1);
}

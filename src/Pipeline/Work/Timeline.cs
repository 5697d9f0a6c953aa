namespace NeuroBasis.Pipeline.Work;

/// <summary>Where a phase starts and ends, as shares of the whole run.</summary>
internal readonly record struct Stretch(double From, double To)
{
    public double At(double share) => From + ((To - From) * share);
}

/// <summary>Deals the whole of a run out to its phases, in the order in which they run and by their rough cost.</summary>
internal sealed class Timeline(double total)
{
    private double _dealt;

    public double Total => total;

    public Stretch Next(double cost) => new(Math.Min(1, _dealt / total), Math.Min(1, (_dealt += cost) / total));
}

using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>How many selections there were, and how many fell short of what was asked.</summary>
internal sealed record FitAudit(long Selections, long Uncertified, long Short, int SmallestBasis)
{
    public static FitAudit Of(IEnumerable<Series> series, int basisSize)
    {
        var selections = Series.Selecting(series).SelectMany(one => one.Fits, (one, fit) => (Fit: fit, one.Key.BasisSize));
        return selections.Aggregate(new FitAudit(0, 0, 0, basisSize), (audit, one) => new FitAudit(
            audit.Selections + 1,
            audit.Uncertified + (one.Fit.Certified ? 0 : 1),
            audit.Short + (one.Fit.Basis.Count < (one.BasisSize ?? basisSize) ? 1 : 0),
            one.BasisSize is null ? Math.Min(audit.SmallestBasis, one.Fit.Basis.Count) : audit.SmallestBasis));
    }

    public string? Failure(string what) => Uncertified == 0
        ? null
        : $"{Uncertified:N0} of {Selections:N0} {what} did not reach a relative duality gap of 1e-6, and are not certified.";

    public string? Shortfall(int basisSize) => Short == 0
        ? null
        : $"{Short:N0} of {Selections:N0} selections could not reach {basisSize} words; the smallest has {SmallestBasis}. "
            + "Their candidates ran out, the images were already fitted exactly, or several words entered at once.";
}

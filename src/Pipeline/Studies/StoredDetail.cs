using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>What a run needs of all participants' details at once. Read as this, a stored item's maps are skipped.</summary>
/// <param name="IsCertified">Whether every fit behind the details has its certificate.</param>
internal record DetailOutcome(bool IsCertified)
{
    /// <inheritdoc cref="DetailBuilder.AxisProducts"/>
    public IReadOnlyList<AxisProducts> AxisProducts { get; init; } = [];
}

/// <summary>A participant's details, as an item of a phase.</summary>
internal sealed record StoredDetail(ParticipantDetail Detail, bool IsCertified) : DetailOutcome(IsCertified);

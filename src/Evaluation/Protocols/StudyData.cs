using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>A study with its feature tables, and the handcrafted one if it is to be scored.</summary>
internal sealed record StudyData(Study Study, IReadOnlyList<FeatureTable> Tables, FeatureTable? Handcrafted = null)
{
    public ConfoundTable? Confounds { get; init; }

    public NameRules NameRules { get; init; } = NameRules.Exact;
}

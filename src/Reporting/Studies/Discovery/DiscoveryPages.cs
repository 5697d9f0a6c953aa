using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Overview;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>The pages of a discovery: the words, and the group basis against its controls.</summary>
internal sealed class DiscoveryPages(StudyAnalysis study) : ProtocolPages(study)
{
    private const string LeansHigh =
        "This protocol was chosen on the data of Mitchell et al., among some fifty variants, so its accuracy here leans high.";

    private const string TriedAfterwards =
        " R² was tried on this data after accuracy had shown no difference from the brain-free basis, so its verdicts here " +
        "are weaker evidence than on a new study.";

    public override string Title => $"A semantic basis of {Format.Count(Basis.Words.Count, "word")} for {Study.Subject}";

    private FinalBasis Basis => Study.Summary.FinalBases[0];

    public override IEnumerable<Block> Opening()
    {
        var verdicts = new Verdicts(Study);
        var who = Study.Participants is [var only] ? only : $"all {Format.Count(Study.Participants.Count, "participant")}";
        var words = string.Join(", ", Basis.Words.Select(word => word.Word));
        return
        [
            $"{Format.Capitalised(Glossary.Introduce(Basis.Method))} selected {Format.Count(Basis.Words.Count, "word")} for " +
            $"{who}: {words}. Selected anew in each fold, such a basis told two held-out stimuli apart with an accuracy of " +
            $"{Format.WithInterval(Study.MeanOf(Study.Leading))}, where {Caveats.Chance(Study)}. {verdicts.OnTheImages()}",
            verdicts.Table(),
        ];
    }

    public override IEnumerable<Section> Results() =>
    [
        DiscoverySections.Words(Study),
        DiscoverySections.Accuracy(Study),
        .. ScoreSections.ByStimulus(Study),
        TableShares.Section(Study),
        DiscoverySections.Controls(Study),
        DiscoverySections.Curve(Study),
    ];

    // Everyone shares each fold's words, and the table of the basis has their shares.
    public override IEnumerable<Section> Selections() => [];

    public override IEnumerable<Term> Terms() =>
    [
        new("Group basis", "The words selected on everyone's images together."),
        new("Brain-free basis", "The words that best explain the feature table itself, selected without any image."),
    ];

    public override IEnumerable<Notice> Notices()
    {
        if (Study.Summary.IsMitchell)
        {
            yield return new Notice(Study.Run.ByStimulus.Count > 0 ? LeansHigh + TriedAfterwards : LeansHigh);
        }
    }

    public override string Model(string features, string method) => $"the group basis ({method})";

    public override string Introduce(ResultRow row) => $"the group basis of {Glossary.Introduce(row.Method)}";

    public override string FullLabel(SeriesKey key) =>
        key.Protocol == SeriesKind.Group ? $"Group, {key.Method}" : Control.Of(key).Label;
}

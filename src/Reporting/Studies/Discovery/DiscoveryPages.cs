using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Overview;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>The pages of a discovery: the words, and the group basis against its controls.</summary>
internal sealed class DiscoveryPages(StudyAnalysis study) : ProtocolPages(study)
{
    private const int MostListed = 40;

    private const string LeansHigh =
        "This protocol was chosen on the data of Mitchell et al., among some fifty variants, so its accuracy here leans high.";

    private const string TriedAfterwards =
        " R² was tried on this data after accuracy had shown no difference from the brain-free basis, so its verdicts here " +
        "are weaker evidence than on a new study.";

    public override string Title => $"A semantic basis of {Format.Count(Basis.Words.Count, "word")} for {Study.Subject}";

    private FinalBasis Basis => Study.Summary.FinalBases[0];

    public override IEnumerable<Block> Opening()
    {
        var names = new StimulusNames(Study.Summary.Stimuli);
        var words = Basis.Words.Select(word => word.Word).ToList();
        var listed = string.Join(", ", words.Take(MostListed).Select(names.Marked));
        var who = Study.Participants switch
        {
            [var only] => only,
            [_, _] => "both participants",
            var everyone => $"all {Format.Count(everyone.Count, "participant")}",
        };
        var marks = names.Key(words.Take(MostListed));
        string?[] sentences =
        [
            $"{Format.Capitalised(Glossary.Introduce(Basis.Method))} selected these words for {who}{marks}.",
            "Selected anew in each fold, such a basis told two held-out stimuli apart with an accuracy of " +
            $"{Format.WithInterval(Study.MeanOf(Study.Leading))}, where {Caveats.Chance(Study)}.",
            new Verdicts(Study).OnTheImages(),
            SmallestSize.Finding(Study),
        ];
        return
        [
            new Headline(words.Count > MostListed ? $"{listed} and {words.Count - MostListed} more" : listed),
            string.Join(' ', sentences.OfType<string>()),
        ];
    }

    public override ReportTable Verdicts() => new Verdicts(Study).Table();

    public override IEnumerable<Section> Results(IEnumerable<Section> inTheBrain) =>
        [.. inTheBrain, TableShares.Section(Study), DiscoverySections.Curve(Study), DiscoverySections.Words(Study)];

    // Everyone shares each fold's words, so the table of the basis already says how often each was selected.
    public override IEnumerable<Section> Details() =>
        [DiscoverySections.Accuracy(Study), .. ScoreSections.ByStimulus(Study), DiscoverySections.Controls(Study)];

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

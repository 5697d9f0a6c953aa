using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Discovery;
using NeuroBasis.Reporting.Studies.Overview;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies;

/// <summary>What one protocol adds to the pages that every study has, and what it calls its rows.</summary>
internal abstract class ProtocolPages(StudyAnalysis study)
{
    // A protocol that is not listed gets the pages of an evaluation.
    private static readonly Dictionary<Protocol, Func<StudyAnalysis, ProtocolPages>> Listed = new()
    {
        [Protocol.Discover] = study => new DiscoveryPages(study),
        [Protocol.Compare] = study => new ComparisonPages(study),
    };

    public abstract string Title { get; }

    /// <summary>Whether the paper's figures may stand beside the run's.</summary>
    public virtual bool FollowsPaper => false;

    /// <summary>How p-values across participants allow for their number, as a sentence. Null if they do not.</summary>
    public virtual string? Correction => null;

    protected StudyAnalysis Study => study;

    public static ProtocolPages Of(StudyAnalysis study) =>
        Listed.TryGetValue(study.Run.Protocol, out var create) ? create(study) : new EvaluationPages(study);

    /// <summary>The findings that open the overview.</summary>
    public abstract IEnumerable<Block> Opening();

    /// <summary>The questions that the run answers, beside its chart.</summary>
    public abstract ReportTable Verdicts();

    /// <summary>The protocol's sections, with those on the brain in their place among them.</summary>
    public abstract IEnumerable<Section> Results(IEnumerable<Section> inTheBrain);

    /// <summary>The sections that are folded away.</summary>
    public virtual IEnumerable<Section> Details() => [.. ScoreSections.ByStimulus(study), SelectionSections.Frequencies(study)];

    /// <summary>The rows of the first chart.</summary>
    public virtual IEnumerable<ScoreRow> Charted() => study.Rows.All;

    /// <summary>The differences that the section on intervals lists. A protocol with a table of its own lists none.</summary>
    public virtual IEnumerable<PairedDifference> Differences() => [];

    public virtual IEnumerable<Term> Terms() => [];

    /// <summary>The caveats that every page opens with.</summary>
    public virtual IEnumerable<Notice> Notices() => [];

    /// <summary>The main rows, in the order of charts and tables.</summary>
    public virtual IReadOnlyList<ScoreRow> Rank(IReadOnlyList<ScoreRow> rows) => rows;

    /// <summary>A model's name within its own table.</summary>
    public virtual string Label(string features, string method) => method;

    /// <summary>A main model's name in a sentence.</summary>
    public virtual string Model(string features, string method) => Label(features, method);

    /// <summary>The leading model's name at its first use on a page.</summary>
    public virtual string Introduce(ResultRow row) => Glossary.Introduce(row.Method);

    /// <summary>A row's name among the rows of all tables.</summary>
    public virtual string FullLabel(SeriesKey key) => Label(key.Features, key.Method);

    /// <summary>A row's number among the charts' colours, given its place in one chart.</summary>
    public virtual int Look(ResultRow row, int place) => AccuracyCharts.LookOfMethod(row);
}

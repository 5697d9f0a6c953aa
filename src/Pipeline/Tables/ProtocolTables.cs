using Microsoft.Data.Analysis;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>The result tables that belong to one protocol.</summary>
internal abstract class ProtocolTables
{
    // A protocol that is not listed gets the paper's tables.
    private static readonly Dictionary<Protocol, ProtocolTables> Listed = new()
    {
        [Protocol.Discover] = new DiscoveryTables(),
        [Protocol.Compare] = new ComparisonTables(),
    };

    /// <summary>Whether it takes the feature table's name to tell two rows apart.</summary>
    public virtual bool NamesFeatures => false;

    public static ProtocolTables Of(StudyRun run) => Listed.GetValueOrDefault(run.Protocol) ?? new PaperTables();

    /// <summary>Each table, by the name of its CSV file.</summary>
    public abstract Dictionary<string, DataFrame> Frames(StudyRun run);

    /// <summary>Whether a row is there only for the main rows to be set against.</summary>
    public virtual bool IsControl(ResultRow row) => false;
}

using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

/// <summary>What the user says of the names of all participants' images.</summary>
/// <param name="IgnoredEvents">The names that are no stimuli.</param>
/// <param name="Table">The stimulus table, if any.</param>
/// <param name="Exemplars">What twins are. Null if the user has not said.</param>
internal sealed record StudyNaming(IgnoredEvents IgnoredEvents, StimulusTable? Table, Exemplars? Exemplars)
{
    /// <summary>The names in the stimulus table, which are stimuli even if they sound like events.</summary>
    public IReadOnlySet<string> KnownStimuli => Table?.Stimuli ?? Names.SetOf([]);

    /// <summary>The request's settings, and where it has none, those of a study manifest.</summary>
    public static StudyNaming Of(
        LoadContext context, IEnumerable<string>? ignored = null, string? table = null, Exemplars? exemplars = null)
    {
        var request = context.Request;
        return new StudyNaming(
            new IgnoredEvents([.. request.IgnoreEvents, .. ignored ?? []]),
            (request.StimulusTable ?? table) is { } path ? StimulusTable.Read(path, context) : null,
            request.Exemplars ?? exemplars);
    }
}

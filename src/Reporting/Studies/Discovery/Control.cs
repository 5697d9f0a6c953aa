using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>What pages call one of a discovery's controls, and the question that it answers.</summary>
internal sealed record Control(string Label, string Question)
{
    public static Control Of(SeriesKey key) => key switch
    {
        { Protocol: SeriesKind.Others } => new($"Others, {key.Method}", "Does a new person lose by the others' words?"),
        { Protocol: SeriesKind.BrainFree } => new("Brain-free", "Did the images matter to the choice?"),
        { Protocol: SeriesKind.Random } => new("Random words", "Did choosing matter?"),
        { Protocol: SeriesKind.Category } => new("Category labels", "Does the basis know more than the category?"),
        { Protocol: SeriesKind.Without } => new($"Without {key.Method}", $"Does {key.Method} add anything?"),
        { Method: SeriesKey.Handcraft } => new("Handcrafted", "Is it better than the handcrafted basis?"),
        _ => new("Whole table", "Are a few words better than all?"),
    };
}

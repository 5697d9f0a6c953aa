using System.Text.RegularExpressions;

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>What a column's heading says about it.</summary>
internal static partial class Headings
{
    private static readonly HashSet<string> OfStimuli = Names.SetOf(
        ["stimulus", "stimuli", "stim", "stimulus_name", "stimulus name", "stim_name"]);

    private static readonly HashSet<string> OfNames = Names.SetOf(
        [.. OfStimuli, "noun", "word", "name", "item", "concept", "id", "sample", "row"]);

    // "word" and "name" head stimuli and features alike.
    private static readonly HashSet<string> OfStimulusSide = Names.SetOf(
        [.. OfStimuli, "stimulus_id", "noun", "concept", "item", "target"]);

    private static readonly HashSet<string> OfFeatureSide = Names.SetOf(
        ["feature", "features", "context", "context_word", "dimension", "predictor"]);

    private static readonly HashSet<string> OfConditions = Names.SetOf(
        ["condition", "cond", "trial_type", "label", "labels", "target", "targets", "image"]);

    /// <summary>Whether the heading is usual above what each trial showed.</summary>
    public static bool IsCondition(string heading) => OfConditions.Contains(heading);

    public static bool IsStimulus(string heading) => OfStimuli.Contains(heading);

    /// <summary>Whether the heading is usual above a table's row names.</summary>
    public static bool IsName(string heading) => OfNames.Contains(heading);

    /// <summary>The side on which a table has its stimuli, if the heading above its row names tells.</summary>
    public static TableSide? SideOfStimuli(string heading) =>
        OfStimulusSide.Contains(heading) ? TableSide.Rows : OfFeatureSide.Contains(heading) ? TableSide.Columns : null;

    /// <summary>"id", "image_id" or "imageId".</summary>
    public static bool IsIdentifier(string heading) => Identifier().IsMatch(heading);

    /// <summary>What pandas and readr call an index that had no name. No feature is called so.</summary>
    public static bool IsUnnamedIndex(string heading) => UnnamedIndex().IsMatch(heading);

    /// <summary>What pandas and R call row numbers that were read back in. A word may be spelt so too.</summary>
    public static bool MayBeIndex(string heading) => PossibleIndex().IsMatch(heading);

    /// <summary>Whether a column of numbers under this heading could name the rows.</summary>
    public static bool MayLabelRows(string heading) =>
        IsName(heading) || IsIdentifier(heading) || IsUnnamedIndex(heading) || MayBeIndex(heading);

    /// <summary>What "v1" and "v20" have in common. Null for a name without digits.</summary>
    public static string? Series(string name) => name.Any(char.IsAsciiDigit) ? Digits().Replace(name, "#") : null;

    [GeneratedRegex(@"(^|[_. -])(?i:id)$|[a-z]I[dD]$")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"^(Unnamed(: |\.\.)0(\.\d+)*|__index_level_\d+__|\.\.\.\d+)$")]
    private static partial Regex UnnamedIndex();

    [GeneratedRegex(@"^((?i:index|idx|rownames?|row_?number)|level_\d+|X(\.\d+)?|#)$")]
    private static partial Regex PossibleIndex();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}

using System.Text.RegularExpressions;

namespace NeuroBasis.Data.Brains.Tabular;

/// <summary>Knows the columns that describe a trial by their headings, such as "run_id", "trialIndex" or "RT (ms)".</summary>
internal static partial class TrialHeadings
{
    /// <summary>What orders the presentations, from the coarsest.</summary>
    private static readonly string[][] Orders =
    [
        ["session", "sess", "ses"], ["epoch"], ["run", "runs", "chunk", "chunks"], ["block"], ["presentation"],
        ["repetition", "repeat", "rep"], ["trial"], ["onset"],
    ];

    private static readonly HashSet<string> Participants = ["subject", "subj", "sub", "participant"];
    private static readonly HashSet<string> Voxels =
        ["voxel", "voxels", "vox", "vertex", "roi", "region", "parcel", "channel", "electrode", "variable", "feature"];

    private static readonly HashSet<string> Measures =
    [
        .. Orders.SelectMany(words => words), "duration", "offset", "time", "timestamp", "rt", "responsetime", "reactiontime",
        "latency", "accuracy", "rating", "confidence", "age", "displacement", "trans", "rot", "iti", "isi", "jitter",
    ];

    // A region could be called so too, which fractions in the column would show.
    private static readonly HashSet<string> Labels =
    [
        .. Participants, "response", "resp", "key", "button", "correct", "category", "group", "task", "sex", "gender", "scan",
        "volume", "tr", "order", "index", "row",
    ];

    private static readonly HashSet<string> NamesOfStimuli =
    [
        "stimulus", "stim", "word", "noun", "item", "concept", "image", "file", "filename", "condition", "cond", "target",
        "labels",
    ];

    private static readonly HashSet<string> Numberings =
        ["id", "index", "idx", "number", "num", "no", "nr", "n", "label", "name", "count"];

    private static readonly HashSet<string> Qualifiers =
        ["type", "ms", "s", "sec", "in", "of", "is", "start", "end", "reaction", "framewise", "x", "y", "z", "n"];

    /// <summary>The heading's place among those that order presentations, or -1.</summary>
    public static int Order(string heading) =>
        Subject(heading) is { } word ? Array.FindIndex(Orders, words => words.Contains(word)) : -1;

    /// <summary>Whether the column tells the session, or the run in it.</summary>
    public static bool IsRun(string heading) => Order(heading) is 0 or 2;

    public static bool IsParticipant(string heading) => Subject(heading) is { } word && Participants.Contains(word);

    /// <summary>Whether the column says which voxel a row is about.</summary>
    public static bool IsVoxel(string heading) => Subject(heading) is { } word && Voxels.Contains(word);

    /// <summary>Whether the column is about the trial, but does not say what it showed.</summary>
    public static bool IsCircumstance(string heading) =>
        Words(heading) is var words && AreKnown(words) && !words.Exists(word => NamesOfStimuli.Contains(word) || word == "type")
        && words.Exists(word => Measures.Contains(word) || Labels.Contains(word)) && words is not (["index"] or ["row"]);

    /// <param name="heading">The column's heading.</param>
    /// <param name="hasFractions">Whether its cells are numbers with decimals, as a voxel's are.</param>
    public static bool DescribesTrials(string heading, Func<bool> hasFractions) =>
        Words(heading) is var words && AreKnown(words) && !words.TrueForAll(Qualifiers.Contains)
        && (words.Exists(Measures.Contains) || !hasFractions());

    private static bool AreKnown(List<string> words) => words.Count > 0 && words.TrueForAll(word =>
        Measures.Contains(word) || Labels.Contains(word) || NamesOfStimuli.Contains(word) || Numberings.Contains(word)
        || Qualifiers.Contains(word));

    /// <summary>The "run" of "run_number".</summary>
    private static string? Subject(string heading) =>
        Words(heading).FindAll(word => !Numberings.Contains(word)) is [var only] ? only : null;

    // A heading with a digit is one of a series of voxels.
    private static List<string> Words(string heading) =>
        heading.Any(char.IsAsciiDigit) ? [] : [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{L}[\p{Ll}\p{Lo}]*")]
    private static partial Regex Word();
}

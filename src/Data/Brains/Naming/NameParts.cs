using System.Globalization;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>What the names of files and folders say: the BIDS subject, sessions, runs and numbers.</summary>
internal static partial class NameParts
{
    /// <summary>The name without its folder, its extensions (such as .dscalar.nii) and its hemisphere.</summary>
    public static string Stem(string path) => SurfaceKind().Replace(
        ByteInput.Stem(Hemisphere.Of(path)?.Shared ?? path), ByteInput.Extension(path) is ".nii" or ".gii" ? "" : "$0");

    /// <summary>The entity "sub-01" of a name, if it has one.</summary>
    public static string? Subject(string name) => SubjectEntity().Match(name) is { Success: true } match ? match.Value : null;

    /// <summary>The sessions and runs that a file and its two nearest folders are named after. Null if there are none.</summary>
    public static string? RunOf(string path) =>
        string.Join('/', RunWords(path).Select(word => word.Value)) is [_, ..] run ? run : null;

    public static (double? Session, double? Run) SessionAndRun(string path)
    {
        double? Last(bool isRun) => RunWords(path).LastOrDefault(word => word.Groups["run"].Success == isRun) is { } word
            ? double.Parse(word.Groups["number"].ValueSpan, CultureInfo.InvariantCulture)
            : null;
        return (Last(isRun: false), Last(isRun: true));
    }

    public static string WithoutRuns(string name) => RunWord().Replace(name, "").Trim('_', '-', '.');

    /// <summary>Sorts run-2 before run-10.</summary>
    public static IEnumerable<T> InNumberOrder<T>(this IEnumerable<T> items, Func<T, string> path) =>
        items.OrderBy(item => Digits().Replace(path(item), digits => digits.Value.PadLeft(20, '0')), StringComparer.Ordinal);

    public static IEnumerable<string> FilesIn(string folder, Regex name) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder).Where(path => name.IsMatch(Path.GetFileName(path))).Order() : [];

    /// <summary>The number in the pattern's first group, if the file's name has that pattern.</summary>
    public static int? NumberIn(string path, Regex name) => name.Match(Path.GetFileName(path)) is { Success: true } match
        ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
        : null;

    public static bool IsNsdSession(string path) => Path.GetFileName(path).StartsWith("betas_session", StringComparison.Ordinal);

    /// <summary>Whether the name is that of a mask, an atlas or a list of names.</summary>
    public static bool IsSideFile(string path) => SideFile().IsMatch(ByteInput.Stem(path));

    /// <summary>The words of a name that mark a statistic other than the effect, such as "tstat" or "variance".</summary>
    public static IEnumerable<string> OtherStatistics(string stem) => OtherStatistic().Matches(stem).Select(word => word.Value);

    /// <summary>Whether one word of a file's name, such as "desc-beta" or "tstat", says which statistic the file holds.</summary>
    public static bool IsStatistic(string word) => Effect().IsMatch(word) || OtherStatistic().IsMatch("_" + word);

    /// <summary>"ice cream" for iceCream. Names such as iPod stay as they are.</summary>
    public static string SplitWords(string name) =>
        InnerCapital().Replace(name, capital => " " + capital.Value.ToLowerInvariant());

    /// <summary>The files' names for one line, with as much of their folders as tells them apart.</summary>
    public static string Listing(IReadOnlyList<string> paths)
    {
        const int MostShown = 6;
        var names = ShortNames(paths);
        return names.Count <= MostShown
            ? string.Join(", ", names)
            : $"{names.Count} files, {names[0]}, {names[1]} ... {names[^1]}";
    }

    /// <summary>The paths without the folders that all of them share.</summary>
    public static List<string> ShortNames(IReadOnlyList<string> paths)
    {
        var parts = paths.Select(path => Path.GetFullPath(path).Split(Path.DirectorySeparatorChar)).ToList();
        var shared = Enumerable.Range(0, parts.Count == 0 ? 0 : parts.Min(path => path.Length) - 1)
            .TakeWhile(level => parts.TrueForAll(path => path[level] == parts[0][level]))
            .Count();
        return parts.ConvertAll(path => string.Join('/', path[shared..]));
    }

    private static IEnumerable<Match> RunWords(string path) =>
        Path.GetFullPath(path).Split(Path.DirectorySeparatorChar).TakeLast(3).SelectMany(name => RunWord().Matches(name));

    [GeneratedRegex(@"\.(dscalar|dtseries|pscalar|ptseries|func|shape)$", RegexOptions.IgnoreCase)]
    private static partial Regex SurfaceKind();

    [GeneratedRegex("(?<=^|_)sub-[A-Za-z0-9]+(?=$|[_.])")]
    private static partial Regex SubjectEntity();

    [GeneratedRegex("(?<![a-z])(?:(?<run>run)[-_]?|session[-_]?|ses-[a-z]*|ses)(?<number>[0-9]+)", RegexOptions.IgnoreCase)]
    private static partial Regex RunWord();

    [GeneratedRegex(
        "(?<![a-z])([tzpf][-_]?(stat|map|val|value|score)s?|spm[tf]|var(iance|cope)?|se|stderr|resid(uals?)?|resms)(?![a-z])" +
        "|(?<=stat-)(?!effect)[a-z]+|(?<=desc-)[tzpf](?![a-z])|(?<=_)[tzp]$",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherStatistic();

    [GeneratedRegex("^((desc|stat)-)?(betas?|effect|size|cope|con)$", RegexOptions.IgnoreCase)]
    private static partial Regex Effect();

    [GeneratedRegex(@"(?<=\p{Ll}{2})\p{Lu}(?=\p{Ll})")]
    private static partial Regex InnerCapital();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(
        @"(^|[._-])(mask|brainmask|atlas|dseg|probseg|dlabel|label|surf|names|events|conditions|categories)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SideFile();
}

using System.Text.RegularExpressions;
using NeuroBasis.Data.Counting;

namespace NeuroBasis.Data.Tests.Counting;

/// <summary>The counting rules of docs/features.md, written plainly and sharing no code with the counter.</summary>
internal static partial class NaiveCounter
{
    // Marks a token that follows punctuation, and so cannot continue a phrase.
    private const string Parted = "\0";

    public static List<string[]> Sentences(string text, bool perLine = false)
    {
        var lines = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return [.. SentenceEnd().Split(perLine ? lines.Replace('\n', '!') : lines).Select(sentence =>
            Token().Matches(sentence).Select(token => (token.Groups["parted"].Success ? Parted : "")
                + token.Groups["token"].Value.ToLowerInvariant().Normalize()).ToArray())];
    }

    public static string Count(List<string[]> sentences, CountSettings settings)
    {
        var words = sentences.SelectMany(sentence => sentence).Select(Bare)
            .Where(token => token.Length is >= 2 and <= 64 && token.All(char.IsLetter) && !settings.StopWords.Contains(token))
            .CountBy(token => token)
            .OrderByDescending(word => word.Value).ThenBy(word => word.Key, StringComparer.Ordinal)
            .Skip(settings.SkipTop).Take(settings.Candidates).Select(word => word.Key).ToList();
        var rows = settings.Stimuli.Select(stimulus =>
        {
            var neighbours = (
                from sentence in sentences
                from form in stimulus.Forms.Select(form => form.Split(' ', '-'))
                from first in Enumerable.Range(0, Math.Max(0, sentence.Length - form.Length + 1))
                where Bare(sentence[first]) == form[0] && sentence.Skip(first + 1).Take(form.Length - 1).SequenceEqual(form[1..])
                from other in Enumerable.Range(first - settings.Window, (2 * settings.Window) + form.Length)
                where (other < first || other >= first + form.Length) && other >= 0 && other < sentence.Length
                select Bare(sentence[other])).ToLookup(token => token);
            return words.Select(word => (long)neighbours[word].Count());
        });
        return Show(words, rows);
    }

    public static string Show(IEnumerable<string> words, IEnumerable<IEnumerable<long>> rows) =>
        string.Join('\n', rows.Select(row => string.Join(' ', row)).Prepend(string.Join(' ', words)));

    private static string Bare(string token) => token.TrimStart(Parted[0]);

    [GeneratedRegex(@"[!?…。]|\.(?![\p{L}\p{Nd}])|\n[ \t]*\n")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"([-’_.\s]|(?<parted>[^\p{L}\p{Nd}]))*(?<token>[\p{L}\p{Nd}][\p{L}\p{Nd}\p{Mn}]*)")]
    private static partial Regex Token();
}

using System.Text.RegularExpressions;
using NeuroBasis.Data.Counting;

namespace NeuroBasis.Data.Tests.Counting;

/// <summary>The rules of docs/count.md, written as plainly as possible and sharing no code with the counter.</summary>
internal static partial class NaiveCounter
{
    public static List<string[]> Sentences(string text, bool perLine = false)
    {
        var lines = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return [.. SentenceEnd().Split(perLine ? lines.Replace('\n', '!') : lines).Select(sentence =>
            Token().Matches(sentence).Select(token => token.Value.ToLowerInvariant().Normalize()).ToArray())];
    }

    public static string Count(List<string[]> sentences, CountSettings settings)
    {
        var words = sentences.SelectMany(sentence => sentence)
            .Where(token => token.Length is >= 2 and <= 64 && token.All(char.IsLetter) && !settings.StopWords.Contains(token))
            .CountBy(token => token)
            .OrderByDescending(word => word.Value).ThenBy(word => word.Key, StringComparer.Ordinal)
            .Skip(settings.SkipTop).Take(settings.Candidates).Select(word => word.Key).ToList();
        var rows = settings.Stimuli.Select(stimulus =>
        {
            var neighbours = (
                from sentence in sentences
                from place in Enumerable.Range(0, sentence.Length)
                where stimulus.Forms.Contains(sentence[place])
                from other in Enumerable.Range(place - settings.Window, (2 * settings.Window) + 1)
                where other != place && other >= 0 && other < sentence.Length
                select sentence[other]).ToLookup(token => token);
            return words.Select(word => (long)neighbours[word].Count());
        });
        return Show(words, rows);
    }

    public static string Show(IEnumerable<string> words, IEnumerable<IEnumerable<long>> rows) =>
        string.Join('\n', rows.Select(row => string.Join(' ', row)).Prepend(string.Join(' ', words)));

    [GeneratedRegex(@"[!?…。]|\.(?![\p{L}\p{Nd}])|\n[ \t]*\n")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"[\p{L}\p{Nd}][\p{L}\p{Nd}\p{Mn}]*")]
    private static partial Regex Token();
}

using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Features;

/// <summary>The words that are no stimuli, among which a held-out image has to find its own.</summary>
internal static class RankWords
{
    // The most frequent words are mostly function words, which any image would rank last.
    private const int SkippedByDefault = 200;
    private const int CountByDefault = 1000;

    /// <summary>Gives each table rows for the words that all of them have.</summary>
    /// <param name="tables">The study's tables.</param>
    /// <param name="sources">Where each came from.</param>
    /// <param name="stimuli">Their names and texts.</param>
    /// <param name="features">The study's reader, which has the word vectors.</param>
    /// <param name="context">The load.</param>
    public static async Task<List<FeatureTable>> AddAsync(
        List<FeatureTable> tables, List<FeatureSource> sources, IEnumerable<string> stimuli, FeatureSet features,
        LoadContext context)
    {
        var wanted = Wanted(stimuli, context);
        var found = new List<NamedTable>();
        var words = wanted;
        foreach (var (table, source) in tables.Zip(sources))
        {
            var reader = new WordRows(source, table.Words, context) { HoldsCounts = table.Kind == FeatureKind.Counts };
            found.Add(table.IsSimilarity
                ? features.Similarities(words, table.Words)
                : await reader.ReadAsync(required: [], words, table.Words));
            words = [.. words.Intersect(found[^1].Rows, Names.Comparer)];
            if (words.Count == 0)
            {
                throw new InputException(
                    $"--rank needs features for other words than the stimuli, and {table.Name} has none of those asked for " +
                    $"({Names.List(wanted, atMost: 3)}). List other rows of it with --rank-words, or use --features similarity.");
            }
        }

        if (words.Count < wanted.Count)
        {
            context.Warnings.Add(
                $"--rank: the features lack {wanted.Count - words.Count:N0} of the {wanted.Count:N0} other words, which were " +
                $"left out: {Names.List(wanted.Except(words))}.");
        }

        context.Readings.Add(
            $"ranks: each held-out stimulus against {words.Count:N0} other words, such as {Names.List(words.Take(3))}");
        return [.. tables.Zip(found, (table, rows) =>
            table with { OtherCells = new StimulusRows(table.Name, rows, words).For(words).Cells })];
    }

    private static List<string> Wanted(IEnumerable<string> stimuli, LoadContext context)
    {
        var repeatsStimulus = CandidateWords.Repeating(stimuli);
        if (context.Request.RankWords is not { } file)
        {
            return [.. CandidateWords.Of(null).Where(word => !repeatsStimulus(word)).Skip(SkippedByDefault).Take(CountByDefault)];
        }

        var words = CandidateWords.Of(Vocabulary.Words(context.Use("rank words", file), context.Options));
        if (words.Where(repeatsStimulus).ToList() is [_, ..] repeating)
        {
            context.Warnings.Add(
                $"--rank-words: these are stimuli or their plurals, and were left out: {Names.List(repeating)}.");
        }

        words.RemoveAll(word => repeatsStimulus(word));
        return words.Count > 0
            ? words
            : throw new InputException($"{file} has no word that is not a stimulus. List other words.");
    }
}

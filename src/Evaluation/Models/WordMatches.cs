using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>
/// How well each held-out image matches the predictions for its own stimulus and for other words. A match is their cosine, both
/// less the training mean, times the image's length, which is the same for all words.
/// </summary>
/// <param name="Own">Per held-out stimulus.</param>
/// <param name="Others">The other words by the held-out stimuli.</param>
internal sealed record WordMatches(double[] Own, Dense Others)
{
    /// <summary>From predictions that are sums of a few patterns, so that no word's image is formed.</summary>
    /// <param name="own">Per held-out stimulus, its weight on each pattern.</param>
    /// <param name="others">The same per other word.</param>
    /// <param name="amongPatterns">The patterns' inner products.</param>
    /// <param name="withObserved">The inner products of the centred held-out images with the patterns.</param>
    /// <param name="scratch">Lends the result.</param>
    public static WordMatches Of(Dense own, Dense others, Dense amongPatterns, Dense withObserved, Scratch scratch)
    {
        var ownMatches = Match(own, amongPatterns, withObserved, scratch);
        return new WordMatches(
            [.. Enumerable.Range(0, own.Rows).Select(row => ownMatches[row, row])],
            Match(others, amongPatterns, withObserved, scratch));
    }

    private static Dense Match(Dense weights, Dense amongPatterns, Dense withObserved, Scratch scratch)
    {
        var spread = Products.Multiply(weights, amongPatterns, scratch.Lend());
        return Products.MultiplyTranspose(weights, withObserved, scratch.Lend()).ScaleRows(word =>
            HeldOutProducts.Dot(spread, word, weights, word) is > 0 and var square ? 1 / Math.Sqrt(square) : 0);
    }
}

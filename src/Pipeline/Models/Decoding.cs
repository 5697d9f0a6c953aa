using Microsoft.Data.Analysis;
using static NeuroBasis.Pipeline.Tables.Columns;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Where an image's own word stands among the candidates.</summary>
/// <param name="Rank">One more than the number of other candidates that match at least as well.</param>
/// <param name="Accuracy">The share of the other candidates that match less well.</param>
internal sealed record OwnRank(int Rank, double Accuracy);

/// <summary>An image, its best words with their cosines, and the rank of its own word if that is known.</summary>
internal sealed record DecodedImage(string Label, List<(string Word, double Cosine)> Best, OwnRank? Own);

/// <summary>The words that best match some new images.</summary>
public sealed class Decoding
{
    internal Decoding(List<DecodedImage> images, int candidates, IReadOnlyList<string> readings, IReadOnlyList<string> warnings)
    {
        Images = images;
        Candidates = candidates;
        Readings = readings;
        Warnings = warnings;
    }

    /// <summary>
    /// The best words of each image, with the columns <c>image</c>, <c>rank</c>, <c>word</c> and <c>cosine</c>.
    /// </summary>
    public DataFrame Matches => field ??= NewMatches();

    /// <summary>
    /// The rank of each named image's own word, with the columns <c>image</c>, <c>rank</c> and <c>accuracy</c>.
    /// </summary>
    public DataFrame Ranks => field ??= new DataFrame(
        Text("image", Ranked, image => image.Label),
        Count("rank", Ranked, image => image.Own!.Rank),
        Number("accuracy", Ranked, image => image.Own!.Accuracy));

    /// <summary>The mean of those accuracies, where chance is 0.5. Null if no image has a name.</summary>
    public double? RankAccuracy => Ranked.Average(image => image.Own?.Accuracy);

    /// <summary>What was assumed or left out, and whether the images showed training stimuli.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal IReadOnlyList<DecodedImage> Images { get; }

    internal IEnumerable<DecodedImage> Ranked => Images.Where(image => image.Own is not null);

    internal int Candidates { get; }

    internal IReadOnlyList<string> Readings { get; }

    private DataFrame NewMatches()
    {
        var lines = Images
            .SelectMany(image => image.Best.Index(), (image, best) => (image.Label, Rank: best.Index + 1, best.Item))
            .ToList();
        return new DataFrame(
            Text("image", lines, line => line.Label),
            Count("rank", lines, line => line.Rank),
            Text("word", lines, line => line.Item.Word),
            Number("cosine", lines, line => line.Item.Cosine));
    }
}

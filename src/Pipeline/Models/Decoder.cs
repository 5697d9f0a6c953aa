using NeuroBasis.Data;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Ranks candidate words for each new image of a model's participant.</summary>
/// <param name="model">The model.</param>
/// <param name="inputs">The images, and the tables or vectors that give the words their features.</param>
internal sealed class Decoder(Model model, StudyInputs inputs)
{
    public const int UsualTop = 10;

    /// <summary>How many words are listed for each image.</summary>
    public int Top { get; init; } = UsualTop;

    /// <summary>Whether the presentations of a stimulus are averaged first.</summary>
    public bool Averages { get; init; }

    /// <inheritdoc cref="ModelFeatures.AbsentIsZero"/>
    public bool AbsentIsZero { get; init; }

    /// <summary>Without words, the candidates are all rows of the feature table.</summary>
    public async Task<Decoding> DecodeAsync(
        IReadOnlyList<string> words, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        var origin = model.Images ?? throw new InputException(
            "This model does not have the mean of its training images, which decoding needs. Models of earlier versions and of " +
            "`fit --x --y` lack it. Fit the participant again with `discover`, or with `fit --responses`.");
        var voxels = new VoxelMatch(model.Tasks, model.Grid, model.Surface, origin);
        var context = new LoadContext(NewImages.RequestFor(inputs, voxels), progress, cancellation);
        var images = await new NewImages(voxels, model.Participant ?? "", context).ReadAsync(Averages);

        // An image's own word competes with the candidates, whether or not it is one of them.
        List<string> ownWords = [.. images.Select(WordOf).OfType<string>().Distinct().Where(word => !IsMereNumber(word))];
        var features = await new ModelFeatures(model, context) { AbsentIsZero = AbsentIsZero }.ReadAsync(words, ownWords);
        var listed = Names.SetOf(words.Count > 0 ? words : features.Rows);
        int[] candidates = [.. Enumerable.Range(0, features.Rows.Count).Where(row => listed.Contains(features.Rows[row]))];
        Limits.Require((long)images.Count * Math.Min(Top, candidates.Length), Limits.Cells / 10, "The decoding", "rows");

        var rowOf = features.Rows.Index().DistinctBy(row => Names.Key(row.Item))
            .ToDictionary(row => Names.Key(row.Item), row => row.Index);
        var matcher = new WordMatcher(model, features);
        var cosines = new double[features.Rows.Count];
        var decoded = new List<DecodedImage>();
        foreach (var (image, label) in images.Zip(Labels(images)))
        {
            context.Report("Decoding", decoded.Count, images.Count);
            matcher.Match(image.Values, cosines);
            var best = Best(cosines, candidates).ConvertAll(row => (features.Rows[row], cosines[row]));
            var standing = rowOf.TryGetValue(WordOf(image) ?? "", out var own) ? Standing(cosines, candidates, own) : null;
            decoded.Add(new DecodedImage(label, best, standing));
        }

        Warn(images, ownWords.FindAll(word => !rowOf.ContainsKey(word)), context.Warnings);
        return new Decoding(
            decoded, candidates.Length, context.Readings, [.. context.Warnings.Concat(model.Caveats()).Distinct()]);
    }

    /// <summary>An image goes by its stimulus, with a number if that has several, or else by its place.</summary>
    private static IEnumerable<string> Labels(List<NewImage> images)
    {
        var totals = images.CountBy(image => image.Stimulus ?? "").ToDictionary();
        var seen = totals.Keys.ToDictionary(stimulus => stimulus, _ => 0);
        foreach (var (place, image) in images.Index())
        {
            if (image.Stimulus is not { } name)
            {
                yield return $"{place + 1}";
                continue;
            }

            seen[name]++;
            yield return totals[name] == 1 ? name : $"{name} #{seen[name]}";
        }
    }

    /// <summary>Null if the image's own word is the only candidate.</summary>
    private static OwnRank? Standing(double[] cosines, int[] candidates, int own)
    {
        var others = 0;
        var better = 0;
        foreach (var row in candidates.Where(row => row != own))
        {
            others++;
            better += cosines[row] >= cosines[own] ? 1 : 0;
        }

        return others == 0 ? null : new OwnRank(1 + better, 1 - ((double)better / others));
    }

    // The word model reads a stimulus's text, and a table has a row for its name.
    private string? WordOf(NewImage image)
    {
        var word = model.WordVectors is null ? image.Stimulus : image.Text;
        return word is null ? null : Names.Key(word);
    }

    // The word model gives any text a vector, also the numbers with which a table may label unknown images.
    private bool IsMereNumber(string word) => model.WordVectors is not null && word.All(char.IsAsciiDigit);

    /// <summary>The best candidates' rows. Of equal ones, the earlier comes first.</summary>
    private List<int> Best(double[] cosines, int[] candidates)
    {
        var kept = new PriorityQueue<int, (double Cosine, int Earliness)>();
        foreach (var row in candidates)
        {
            if (kept.Count < Top)
            {
                kept.Enqueue(row, (cosines[row], -row));
            }
            else if (cosines[row] > cosines[kept.Peek()])
            {
                kept.DequeueEnqueue(row, (cosines[row], -row));
            }
        }

        return [.. kept.UnorderedItems.OrderByDescending(entry => entry.Priority).Select(entry => entry.Element)];
    }

    private void Warn(List<NewImage> images, List<string> unknown, List<string> warnings)
    {
        var trained = Names.SetOf(model.Stimuli ?? []);
        var seen = images.Where(
            image => image.Stimulus is not null && (trained.Contains(image.Stimulus) || trained.Contains(image.Text!)))
            .Select(image => image.Stimulus!)
            .Distinct()
            .ToList();
        if (seen.Count > 0)
        {
            warnings.Add(
                $"{seen.Count} of these stimuli were training stimuli of the model, so their ranks are no " +
                $"test of new words and come out too well: {Names.List(seen)}.");
        }

        if (unknown.Count > 0)
        {
            warnings.Add($"There are no features for {Names.List(unknown)}, so the images of these have no rank of their own.");
        }
    }
}

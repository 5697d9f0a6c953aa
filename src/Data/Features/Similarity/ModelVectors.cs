using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Features.Similarity;

/// <summary>Vectors from a word model, which is asked only for what the cache lacks.</summary>
internal sealed class ModelVectors(IWordModel model, LoadContext context) : IVectorSource
{
    private const string NamesAlone =
        "The model sees a stimulus's name alone, so a word with several meanings, such as 'saw', gets one vector for all.";

    public string Name => model.Name;

    public SourceNote Note(bool hasTexts) => new(
        FeatureSource.Similarity,
        $"Cosines between the vectors that the word model {Name} gives each stimulus{(hasTexts ? "'s text" : "")} " +
            "and each candidate word.",
        model.Credit,
        hasTexts ? [] : [NamesAlone]);

    public IEnumerable<string> OtherWords => [];

    public IEnumerable<(string Text, double[] Vector)> Find(IReadOnlyList<string> texts)
    {
        var cache = model.Version is null
            ? null
            : new VectorCache(DataCache.From(context.Request.DataDirectory, offline: true).Folder, $"{Name}\n{model.Version}");
        var known = cache?.Read() ?? [];
        if (texts.Where(text => !known.ContainsKey(text)).ToList() is [_, ..] missing)
        {
            foreach (var (text, vector) in missing.Zip(Embed(missing)))
            {
                known[text] = vector;
            }

            cache?.Add(texts.ToDictionary(text => text, text => known[text]));
        }

        context.Inputs.Add(new InputFile(IVectorSource.Role, Name, Checksum(texts.Select(text => known[text]))));
        return texts.Select(text => (text, Array.ConvertAll(known[text], value => (double)value)));
    }

    private IReadOnlyList<float[]> Embed(List<string> texts)
    {
        var vectors = model.Embed(texts, new ContextProgress(context), context.Options.Cancellation);
        return vectors.Count == texts.Count && vectors.All(vector => vector?.Length > 0 && vector.Length == vectors[0].Length)
            ? vectors
            : throw new InputException($"The word model {Name} must return one vector per text, all of one length.");
    }

    // The version, where there is one, keeps a run the same run on processors that round the vectors differently.
    private string Checksum(IEnumerable<float[]> vectors)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(model.Version ?? ""));
        foreach (var vector in model.Version is null ? vectors : [])
        {
            hash.AppendData(MemoryMarshal.AsBytes(vector.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}

using NeuroBasis.Data.Features.Similarity;

namespace NeuroBasis.Data.Tests.Similarity;

/// <summary>A word model whose vector counts a text's letters, and which remembers what it was asked.</summary>
internal sealed class LetterModel(string? version = "1") : IWordModel
{
    public string Name => "letters";

    public string? Version => version;

    public List<string> Asked { get; } = [];

    public IReadOnlyList<float[]> Embed(
        IReadOnlyList<string> texts, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        Asked.AddRange(texts);
        return [.. texts.Select(text => Enumerable.Range(0, 26)
            .Select(letter => (float)text.Count(character => (character + 7) % 26 == letter)).ToArray())];
    }
}

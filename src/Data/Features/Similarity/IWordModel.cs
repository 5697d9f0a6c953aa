namespace NeuroBasis.Data.Features.Similarity;

/// <summary>Gives any word or phrase a vector. The package NeuroBasis.Embeddings has the built-in model.</summary>
public interface IWordModel
{
    /// <summary>The name that chooses the model, and stands for it in results.</summary>
    string Name { get; }

    /// <summary>Any text that changes whenever the vectors do. Only a model that has one gets its vectors cached.</summary>
    string? Version => null;

    /// <summary>Who made the model, and its licence, for the reports.</summary>
    string Credit => "Supplied by the user.";

    /// <summary>One vector per text, all of one length. A text's vector must not depend on the other texts.</summary>
    /// <param name="texts">Words or phrases.</param>
    /// <param name="progress">Hears how many are done.</param>
    /// <param name="cancellation">Stops the work.</param>
    IReadOnlyList<float[]> Embed(IReadOnlyList<string> texts, IProgress<ProgressUpdate> progress, CancellationToken cancellation);

    /// <summary>
    /// Those of the words that the model's own vocabulary lacks. A run warns where they prevail, as in names of another language.
    /// </summary>
    /// <param name="words">Single words, in lower case.</param>
    IEnumerable<string> UnknownWords(IEnumerable<string> words) => [];
}

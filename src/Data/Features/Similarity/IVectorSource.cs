using NeuroBasis.Data.Loading;

namespace NeuroBasis.Data.Features.Similarity;

/// <summary>Where the vectors of similarity features come from.</summary>
internal interface IVectorSource
{
    /// <summary>The role of the source among a run's inputs.</summary>
    const string Role = "word vectors";

    string Name { get; }

    /// <summary>Some words that the source has, for near matches in messages.</summary>
    IEnumerable<string> OtherWords { get; }

    /// <summary>Describes the source for the reports.</summary>
    /// <param name="hasTexts">Whether some stimuli are read by a text, and not by their names.</param>
    SourceNote Note(bool hasTexts);

    /// <summary>The vectors of those texts that have one. Records the source among the run's inputs.</summary>
    IEnumerable<(string Text, double[] Vector)> Find(IReadOnlyList<string> texts);
}

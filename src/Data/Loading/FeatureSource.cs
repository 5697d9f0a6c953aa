using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>One table of features.</summary>
/// <param name="Table">A built-in name, <c>similarity</c> or a file. Null means the study's default.</param>
/// <param name="Vocabulary">A file of candidate words. Null means every column.</param>
/// <param name="Kind">Null means that the cells decide.</param>
public sealed record FeatureSource(string? Table, string? Vocabulary = null, FeatureKind? Kind = null)
{
    internal const string Similarity = "similarity";

    /// <summary>Stands for no vocabulary, so that a comparison can set a narrowed table beside the whole one.</summary>
    internal const string WholeTable = "all";

    /// <summary>The table itself, if it is in memory. <see cref="Table"/> is then only its label.</summary>
    public NamedMatrix? Matrix { get; init; }

    /// <summary>A table in memory, labelled with the matrix's name.</summary>
    /// <param name="matrix">Stimuli by words.</param>
    public static FeatureSource Of(NamedMatrix matrix) => new(matrix.Name) { Matrix = matrix };
}

using NeuroBasis.Data.Output;

namespace NeuroBasis.Data.Counting;

/// <summary>How often each word stood near each stimulus.</summary>
/// <param name="Stimuli">The rows, in the order given.</param>
/// <param name="Words">The columns, most frequent first; equally frequent words in ordinal order.</param>
/// <param name="Cells">A row of counts per stimulus.</param>
internal sealed record CountTable(IReadOnlyList<string> Stimuli, IReadOnlyList<string> Words, long[][] Cells)
{
    public required CorpusFormat Format { get; init; }

    public required long Tokens { get; init; }

    /// <summary>The vocabulary from which the columns were chosen.</summary>
    public required int DistinctWords { get; init; }

    /// <summary>How often each stimulus occurred, in any of its forms.</summary>
    public required IReadOnlyList<long> Occurrences { get; init; }

    public void Write(string path) => CsvOutput.Write(
        path, ["stimulus", .. Words], Stimuli.Select((stimulus, row) => Cells[row].Cast<object?>().Prepend(stimulus)));
}

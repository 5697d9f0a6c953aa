using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Counting;

internal enum CorpusFormat
{
    Text,

    /// <summary>Lines of tokens with their counts, in any <see cref="NgramLayout"/>.</summary>
    Ngrams,

    /// <summary>JSON records that hold text.</summary>
    Jsonl,
}

/// <summary>What to count. The defaults are the rules behind open-5000.</summary>
internal sealed record CountSettings(IReadOnlyList<Stimulus> Stimuli)
{
    public const int DefaultWindow = 4;
    public const int DefaultCandidates = 5000;
    public const int DefaultSkipTop = 100;
    public const int LargestWindow = 100;
    public const string DefaultTextField = "text";

    /// <summary>Two tokens are a pair when at most this far apart. Neighbours are 1 apart.</summary>
    public int Window { get; init; } = DefaultWindow;

    public int Candidates { get; init; } = DefaultCandidates;

    /// <summary>How many of the most frequent words are no candidates, once the stop words are gone.</summary>
    public int SkipTop { get; init; } = DefaultSkipTop;

    /// <summary>Tokens that are no candidates. They keep their place in the window.</summary>
    public IReadOnlyCollection<string> StopWords { get; init; } = [];

    /// <summary>Null means that the files decide, where they leave no doubt.</summary>
    public CorpusFormat? Format { get; init; }

    /// <summary>The field of a JSON record that holds its text.</summary>
    public string TextField { get; init; } = DefaultTextField;

    public bool SentencePerLine { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public ReadOptions Reading { get; init; } = ReadOptions.Default;

    /// <summary>Text that a thread takes at a time.</summary>
    public int ChunkBytes { get; init; } = 1 << 20;

    /// <summary>Distinct tokens, or pairs, that a thread gathers before it adds them to the totals.</summary>
    public int TokensPerThread { get; init; } = 400_000;
}

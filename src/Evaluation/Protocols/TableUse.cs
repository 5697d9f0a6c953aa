namespace NeuroBasis.Evaluation.Protocols;

/// <summary>How many feature tables a protocol takes, and what it does with several.</summary>
internal enum TableUse
{
    One,

    /// <summary>Two or more, each scored on its own.</summary>
    Compared,

    /// <summary>One or more, side by side as one table.</summary>
    Joined,
}

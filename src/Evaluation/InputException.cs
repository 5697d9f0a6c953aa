namespace NeuroBasis.Evaluation;

/// <summary>A problem with the user's files or settings. The message names the place and what to do.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}

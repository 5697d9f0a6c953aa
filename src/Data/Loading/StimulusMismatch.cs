using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>The cause of an error that says that the images' names are not the stimuli. Other names may then fit.</summary>
internal sealed class StimulusMismatch(NameReading? remedy) : Exception
{
    /// <summary>The reading of the names that will fit, where it is known.</summary>
    public NameReading? Remedy => remedy;

    public static InputException Error(string message, NameReading? remedy = null) => new(message, new StimulusMismatch(remedy));
}

namespace NeuroBasis.Data.Loading;

/// <summary>What names such as dog_01s and dog_02s are, which differ only by a number or an exemplar's suffix.</summary>
public enum Exemplars
{
    /// <summary>They are presentations of one stimulus, dog.</summary>
    Merge,

    /// <summary>They are stimuli of one group, which no split parts. The word model reads "dog" for both.</summary>
    Separate,
}

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>One row of a participant's table of images: where an image lies, and what became of it.</summary>
/// <param name="File">Null for built-in data and for matrices in memory.</param>
/// <param name="Volume">The image's place in its file, from 1. Null stands for the whole file.</param>
/// <param name="Label">The name as the file has it.</param>
/// <param name="Stimulus">What the image shows. Empty if that is not known.</param>
internal sealed record ImageRow(string? File, int? Volume, string Label, string Stimulus)
{
    /// <summary>The file with the image's right hemisphere, where <see cref="File"/> has the left.</summary>
    public string? RightHemisphere { get; init; }

    /// <summary>Equal texts mean the same run.</summary>
    public string? Run { get; init; }

    /// <summary>Why the image is left out. Null if it is used.</summary>
    public string? Reason { get; init; }

    public bool IsUsed => Reason is null;
}

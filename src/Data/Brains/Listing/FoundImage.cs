using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Naming;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>An image while the rules judge it.</summary>
/// <param name="named">Its file.</param>
/// <param name="index">Its place among the file's images.</param>
internal sealed class FoundImage(NamedFile named, int index)
{
    public NamedFile Named => named;

    public ImageFile File => named.File;

    public int Index => index;

    public Label Label { get; set; } = named.Labels.Rows[index];

    /// <summary>Why the image is left out. An image without a name is left out whatever the rules say.</summary>
    public string? Reason
    {
        get => File.Source.Reason ?? field ?? Label.Reason ?? (Label.IsStimulus ? null : Reasons.NoName);
        set;
    }

    public bool IsUsed => Reason is null;
}

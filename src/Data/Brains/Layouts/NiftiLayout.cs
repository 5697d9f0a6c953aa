using NeuroBasis.Data.Brains.Formats;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>A NIfTI image with a volume per presentation: of a whole study, a run, a condition or one trial.</summary>
internal sealed class NiftiLayout : ILayout
{
    public ImageFile? Open(ResponseSource source) =>
        NiftiImage.HasExtension(source.Path) ? Of(source, "NIfTI", NiftiImage.Open(source.Path)) : null;

    public static ImageFile Of(ResponseSource source, string format, NiftiImage image) =>
        new(source, format, image.Volumes()) { Companions = [image.Path, image.DataPath] };
}

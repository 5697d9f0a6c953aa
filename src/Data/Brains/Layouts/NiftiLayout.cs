using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Formats;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>A NIfTI image with a volume per presentation: of a whole study, a run, a condition or one trial.</summary>
internal sealed class NiftiLayout : ILayout
{
    /// <summary>A little more than half a step, since the slope and the intercept are rounded too.</summary>
    private const double RoundingSteps = 0.51;

    public ImageFile? Open(ResponseSource source) =>
        NiftiImage.HasExtension(source.Path) ? Of(source, "NIfTI", NiftiImage.Open(source.Path)) : null;

    public static ImageFile Of(ResponseSource source, string format, NiftiImage image)
    {
        var header = image.Header;
        var roundsZero = header.Intercept != 0 && header.Type is not (NumberType.Float32 or NumberType.Float64);
        var volumes = image.Volumes() with { Dust = roundsZero ? RoundingSteps * Math.Abs(header.Slope) : 0 };
        return new ImageFile(source, format, volumes) { Companions = [image.Path, image.DataPath] };
    }
}

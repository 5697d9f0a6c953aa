using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>A GIFTI file per hemisphere, with a map per presentation.</summary>
internal sealed class GiftiLayout : ILayout
{
    public ImageFile? Open(ResponseSource source)
    {
        if (ByteInput.Extension(source.Path) != ".gii")
        {
            return null;
        }

        var file = GiftiFile.Open(source.Path);
        return new ImageFile(source, "GIFTI", file.Maps) { Names = Labels.OfMaps(source.Path, file.MapNames) };
    }

    /// <summary>Makes one file of each two whose names differ only in the side. Other files stay as they are.</summary>
    public static List<ImageFile> JoinHemispheres(IEnumerable<ImageFile> files) =>
    [
        .. files.GroupBy(file => Hemisphere.Of(file.Path)?.Shared ?? file.Path).SelectMany(sides =>
            sides.OrderBy(file => Hemisphere.Of(file.Path)?.IsLeft != true).ToList() is [var left, var right]
                && Hemisphere.Of(left.Path)?.IsLeft != Hemisphere.Of(right.Path)?.IsLeft
                ? [Join(left, right)]
                : sides.AsEnumerable()),
    ];

    private static ImageFile Join(ImageFile left, ImageFile right)
    {
        var namesDiffer = left.Names is { AreNumbered: false } && right.Names is { AreNumbered: false }
            && !left.Names.Rows.SequenceEqual(right.Names.Rows);
        if (left.Images.Count != right.Images.Count || namesDiffer)
        {
            throw new InputException(
                $"{left.Path} has {left.Images.Count} maps and {right.Path} has {right.Images.Count}" +
                $"{(namesDiffer ? ", under other names" : "")}. Both hemispheres need the same presentations in the same order.");
        }

        var (leftSurface, rightSurface) = (left.Images.Space.Surface!, right.Images.Space.Surface!);
        return leftSurface.Structures[0].Name != rightSurface.Structures[0].Name
            ? left with { Images = ImageSeries.SideBySide(left.Images, right.Images), Companions = [right.Path] }
            : throw new InputException(
                $"{left.Path} and {right.Path} both say that they hold {leftSurface.Structures[0].Name}. " +
                "Correct one with wb_command -set-structure.");
    }
}

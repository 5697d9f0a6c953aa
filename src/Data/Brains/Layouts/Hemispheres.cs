using System.Text.RegularExpressions;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>Sets the two hemispheres of a surface side by side: GIFTI files, or arrays such as lh.betas_session01.hdf5.</summary>
internal static partial class Hemispheres
{
    /// <summary>The path without its side, which is the same for both hemispheres. Null if it names no side.</summary>
    public static string? Shared(string path)
    {
        var name = Path.GetFileName(path);
        var isArray = ArrayFile.HasExtension(path) || name.EndsWith(".npy", StringComparison.OrdinalIgnoreCase);
        return isArray && Side().IsMatch(name) ? path[..^name.Length] + Side().Replace(name, "") : Hemisphere.Of(path)?.Shared;
    }

    /// <summary>The file that was joined to this one, if any.</summary>
    public static string? RightOf(ImageFile file) => Shared(file.Path) is { } shared
        ? file.Companions.FirstOrDefault(other => other != file.Path && Shared(other) == shared)
        : null;

    public static List<ImageFile> Join(IEnumerable<ImageFile> files)
    {
        var joined = new List<ImageFile>();
        foreach (var sides in GiftiLayout.JoinHemispheres(files).GroupBy(file => Shared(file.Path) ?? file.Path))
        {
            var areMatrices = sides.All(file => file.Images.Space is { Volume: null, Surface: null });
            if (areMatrices && sides.OrderBy(file => file.Path, StringComparer.Ordinal).ToList() is [var left, var right])
            {
                joined.Add(JoinArrays(left, right));
            }
            else
            {
                joined.AddRange(sides);
            }
        }

        return joined;
    }

    private static ImageFile JoinArrays(ImageFile left, ImageFile right)
    {
        (ImageSeries? Left, ImageSeries? Right)[] ends = [(left.Images, right.Images), (left.Turned, right.Turned)];
        var ways = ends.Where(end => end.Left is not null && end.Left.Count == end.Right?.Count)
            .Select(end => ImageSeries.SideBySide(end.Left!, end.Right!))
            .ToList();
        var namesDiffer = left.Names is not null && right.Names?.Rows.SequenceEqual(left.Names.Rows) == false;
        if (ways.Count == 0 || namesDiffer)
        {
            throw new InputException(
                $"{left.Size} and {right.Size}{(namesDiffer ? ", under other names" : "")}. " +
                "Both hemispheres need the same presentations in the same order.");
        }

        return left with { Images = ways[0], Turned = ways.ElementAtOrDefault(1), Companions = [.. left.Companions, right.Path] };
    }

    [GeneratedRegex(@"^[lr]h[._]|[._]([lr]h|hemi-[LR])(?=[._])")]
    private static partial Regex Side();
}

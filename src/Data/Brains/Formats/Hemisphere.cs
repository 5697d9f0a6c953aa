using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>The side that a GIFTI file's name gives, as in hemi-L, lh.betas or betas.L.func.gii.</summary>
/// <param name="IsLeft">The side.</param>
/// <param name="Other">The path that the other side's file would have.</param>
/// <param name="Shared">The path without the side, which is the same for both.</param>
internal sealed partial record Hemisphere(bool IsLeft, string Other, string Shared)
{
    private static readonly string[] Left = ["L", "lh", "LH", "left", "Left"];
    private static readonly string[] Right = ["R", "rh", "RH", "right", "Right"];

    public string Structure => IsLeft ? BrainStructure.LeftCortex : BrainStructure.RightCortex;

    public static bool IsNamed(string path) => Of(path) is not null;

    public static Hemisphere? Of(string path)
    {
        var name = Path.GetFileName(path);
        var match = Side().Matches(name).MaxBy(found => found.Groups["entity"].Success);
        if (match is null || ByteInput.Extension(path) != ".gii")
        {
            return null;
        }

        var (folder, side) = (path[..^name.Length], match.Groups["side"]);
        var isLeft = Left.Contains(side.Value);
        var other = isLeft ? Right[Array.IndexOf(Left, side.Value)] : Left[Array.IndexOf(Right, side.Value)];
        return new Hemisphere(
            isLeft,
            folder + name.Remove(side.Index, side.Length).Insert(side.Index, other),
            folder + name.Remove(match.Index, match.Length).TrimStart('.', '_'));
    }

    [GeneratedRegex("(?:^|[._])(?<entity>hemi-)?(?<side>L|R|lh|rh|LH|RH|[Ll]eft|[Rr]ight)(?=[._])")]
    private static partial Regex Side();
}

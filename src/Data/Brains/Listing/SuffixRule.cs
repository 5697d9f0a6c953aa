using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>
/// Finds the images that come with a response under its name and a suffix, as nilearn's cat_derivative and AFNI's cat#0_Tstat
/// do. Taken as stimuli, they would be the response's twins.
/// </summary>
internal static partial class SuffixRule
{
    public static void Apply(ImageList list)
    {
        var names = list.Used.Select(image => (Image: image, Parts: Suffixed().Match(image.Label.Stimulus))).ToList();
        var others = names.FindAll(name => name.Parts.Success && !name.Parts.Groups["effect"].Success);
        var responses = Names.SetOf(names.Except(others).Select(name => Response(name.Image, name.Parts)));
        if (!others.Exists(name => responses.Contains(name.Parts.Groups["name"].Value)))
        {
            return;
        }

        var examples = Names.List(others.Select(name => name.Image.Label.Stimulus).Distinct(), atMost: 3);
        list.Warn($"the images named {examples} are derivatives or other statistics of a response, and were left out.");
        foreach (var (image, parts) in others)
        {
            image.Reason = parts.Groups["derivative"].Success ? Reasons.Derivative : Reasons.OtherStatistic;
        }

        foreach (var (image, parts) in names)
        {
            image.Label = image.Label with { Stimulus = Response(image, parts) };
        }
    }

    private static string Response(FoundImage image, Match parts) =>
        parts.Success ? parts.Groups["name"].Value : image.Label.Stimulus;

    [GeneratedRegex(
        "^(?<name>.+?)(#0)?[_ -]((?<effect>coef|beta|effect|cope)|(?<derivative>derivative|deriv|dispersion)" +
        "|[tzf]_?stat|[tzp]_?(value|score)|variance|varcope|stderr)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Suffixed();
}

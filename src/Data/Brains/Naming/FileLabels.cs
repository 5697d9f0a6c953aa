using System.Text.RegularExpressions;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>
/// Takes the stimulus from the name of a file per condition or trial: sub-01_desc-cat_betas.nii, or cat_run2.nii.
/// </summary>
internal static partial class FileLabels
{
    /// <summary>Each path's stimulus. Null unless the names differ in more than numbers, and tell enough stimuli apart.</summary>
    public static Dictionary<string, string>? Of(IReadOnlyList<string> paths)
    {
        var words = paths.Select(path => NameParts.Stem(path).Split('_', StringSplitOptions.RemoveEmptyEntries)).ToList();
        var common = words.Aggregate((shared, next) => [.. shared.Intersect(next)]);
        string Label(string[] parts)
        {
            var own = parts.Except(common).ToList();
            var entities = own.Select(part => StimulusEntity().Match(part)).Where(match => match.Success).ToList();
            return string.Join('_', entities.Count > 0
                ? entities.Select(match => match.Groups[1].Value)
                : own.Where(part => !Bookkeeping().IsMatch(part)));
        }

        var labels = words.ConvertAll(Label);
        return labels.Contains("") || labels.Distinct().Count() < Study.FewestStimuli
            ? null
            : paths.Zip(labels).ToDictionary(pair => pair.First, pair => pair.Second);
    }

    [GeneratedRegex("^(?:desc|contrast|condition|cond|stimulus|stim|word|label|trialtype)-(.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex StimulusEntity();

    [GeneratedRegex(
        "^((run|ses|session|trial|rep|vol|volume|betas?|cope|pe|block|part)?-?[0-9]+|(task|ses|acq|dir|run)-.*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Bookkeeping();
}

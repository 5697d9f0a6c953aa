using System.Text.RegularExpressions;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>
/// Takes the stimulus from the name of a file per condition or trial: sub-01_desc-cat_betas.nii, or cat_run2.nii.
/// </summary>
internal static partial class FileLabels
{
    /// <summary>Each path's label. Null unless the names differ in more than numbers, and tell enough stimuli apart.</summary>
    /// <param name="paths">One participant's files.</param>
    /// <param name="keepsNumbers">Whether the 2 of cat_2.nii belongs to the stimulus, and does not count its trials.</param>
    /// <param name="splitsWords">Whether the BIDS label iceCream, which cannot hold a space, means "ice cream".</param>
    public static Dictionary<string, Label>? Of(IReadOnlyList<string> paths, bool keepsNumbers = false, bool splitsWords = true)
    {
        if (paths.Count < Study.FewestStimuli)
        {
            return null;
        }

        var words = paths.Select(path => NameParts.Stem(path).Split('_', StringSplitOptions.RemoveEmptyEntries)).ToList();
        var common = words.Aggregate((shared, next) => [.. shared.Intersect(next)]);
        var ownWords = words.ConvertAll(parts => Without(parts, common));

        // In cat_beta and cat_tstat, the statistic is no part of the stimulus.
        var hasStatistics = 3 * ownWords.Count(own => own.Count > 1 && own.Exists(NameParts.IsStatistic)) > paths.Count;
        var labels = new List<Label>();
        foreach (var own in ownWords)
        {
            if (hasStatistics && !own.TrueForAll(NameParts.IsStatistic))
            {
                own.RemoveAll(NameParts.IsStatistic);
            }

            labels.Add(LabelOf(own, keepsNumbers, splitsWords));
        }

        labels = WithOwnNumbers(labels);
        var distinct = labels.Select(label => label.Stimulus).Distinct().Count();
        return labels.TrueForAll(label => label.IsStimulus) && distinct >= Study.FewestStimuli
            ? paths.Zip(labels).ToDictionary(pair => pair.First, pair => pair.Second)
            : null;
    }

    /// <summary>Where few files have a number, that of route_66 counts no trials, since no other file shows a route.</summary>
    private static List<Label> WithOwnNumbers(List<Label> labels)
    {
        static bool LostNumber(Label label) => label.IsStimulus && label.Written.Length > label.Stimulus.Length;
        var files = labels.CountBy(label => label.Stimulus).ToDictionary();
        return 2 * labels.Count(LostNumber) >= labels.Count
            ? labels
            : labels.ConvertAll(label => LostNumber(label) && files[label.Stimulus] == 1 ? new Label(label.Written) : label);
    }

    /// <summary>Each common word goes once, so that yo_yo and word_word keep theirs.</summary>
    private static List<string> Without(string[] parts, string[] common)
    {
        var own = parts.ToList();
        foreach (var word in common.Distinct())
        {
            own.Remove(word);
        }

        return own;
    }

    private static Label LabelOf(List<string> own, bool keepsNumbers, bool splitsWords)
    {
        var entities = own.Select(part => StimulusEntity().Match(part)).Where(match => match.Success).ToList();
        if (entities.Count > 0)
        {
            var written = string.Join('_', entities.Select(match => match.Groups[1].Value));
            return new Label(splitsWords ? NameParts.SplitWords(written) : written) { Written = written };
        }

        var name = string.Join('_', own.Where(part => !Bookkeeping().IsMatch(part)));
        var numbered = string.Join('_', own.Where(part => !Bookkeeping().IsMatch(part) || part.All(char.IsAsciiDigit)));
        return new Label(keepsNumbers && name != "" ? numbered : name) { Written = numbered };
    }

    [GeneratedRegex("^(?:desc|contrast|condition|cond|stimulus|stim|word|label|trialtype)-(.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex StimulusEntity();

    [GeneratedRegex(
        "^((run|ses|session|trial|rep|vol|volume|betas?|cope|pe|block|part)?-?[0-9]+|(task|ses|acq|dir|run)-.*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Bookkeeping();
}

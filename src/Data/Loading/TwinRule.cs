using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

/// <summary>What turns a stimulus into its features.</summary>
internal enum NameReader
{
    /// <summary>Nothing reads the names: each has its row in a table of features.</summary>
    None,

    VectorFile,

    WordModel,
}

/// <summary>
/// Settles names such as cat_1 and cat_2 before any fit. If one is held out while the other is in training, the model need
/// only recognise the image, and scores well without any meaning.
/// </summary>
internal static class TwinRule
{
    private const string ByTable =
        "--stimulus-table FILE gives each its own text or group, as for bat1 and bat2 that are different things.";

    /// <summary>The question that stops a run, if any. Twins among the user's own features only get a warning.</summary>
    public static string? Doubt(StimulusList stimuli, NameReader reader, Exemplars? exemplars, List<string> warnings)
    {
        if (reader == NameReader.WordModel)
        {
            WarnOfJoinedWords(stimuli, warnings);
        }

        if (reader != NameReader.None)
        {
            WarnOfTwinTexts(stimuli, warnings);
        }

        var families = stimuli.All.GroupBy(stimulus => Twins.Family(stimulus.Name)).ToList();
        var twins = families.FindAll(family => family.Count() > 1 && family.Any(stimulus => IsUnsettled(stimulus, family.Key)));

        // Names such as img_001 to img_060 merely number the rows of a table.
        var areNumbers = families.Count == 1;
        if (twins.Count == 0 || (areNumbers && reader != NameReader.WordModel))
        {
            return null;
        }

        var examples = twins.Select(family => string.Join(" and ", family.Take(2).Select(one => Names.Quote(one.Name))));
        var finding = $"Some names differ only by a number or a suffix: {Names.List(examples, pair => pair, atMost: 3)}.";
        if (areNumbers)
        {
            return $"{finding} The word model finds no meaning in such names, and --exemplars would leave one stimulus. " +
                "Give each a text with --stimulus-table FILE, or give your own --features.";
        }

        var remedy = exemplars == Exemplars.Merge ? $"--exemplars merge has removed one suffix already. {ByTable}"
            : "--exemplars merge averages them as presentations of one stimulus, and --exemplars separate keeps them on one " +
                $"side of every split. {ByTable}";
        var doubt = $"{finding} If they show one thing, a held-out stimulus has its twin in training, " +
            $"and accuracy is too high. {remedy}";
        if (reader != NameReader.None)
        {
            return doubt;
        }

        warnings.Add(doubt);
        return null;
    }

    private static bool IsUnsettled(ListedStimulus stimulus, string family) =>
        stimulus is { HasOwnText: false, GivenGroup: null, Family: null } && Names.Key(stimulus.Name) != family;

    private static void WarnOfTwinTexts(StimulusList stimuli, List<string> warnings)
    {
        var texts = stimuli.All.Where(one => one is { HasOwnText: true, GivenGroup: null }).Select(one => one.Text);
        if (texts.Distinct(Names.Comparer).GroupBy(Twins.Family).FirstOrDefault(family => family.Count() > 1) is { } twins)
        {
            warnings.Add(
                $"Texts such as {Names.List(twins, atMost: 2)} differ only by a number or a suffix. If they show one thing, " +
                "give them one group in the stimulus table.");
        }
    }

    private static void WarnOfJoinedWords(StimulusList stimuli, List<string> warnings)
    {
        var joined = stimuli.All.Where(one => !one.HasOwnText && NameParts.SplitWords(one.Text) != one.Text).ToList();
        if (joined.Count > 0)
        {
            warnings.Add(
                $"The word model reads each of these names as one word: {Names.List(joined.Select(one => one.Text))}. " +
                "--stimulus-table FILE gives them a text with spaces.");
        }
    }
}

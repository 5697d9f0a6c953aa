using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>Twins are names that differ only by a number or an exemplar's suffix, such as cat_1 and cat_2.</summary>
internal static partial class Twins
{
    private static readonly char[] Joints = ['_', '-', '.', ' ', '/', '#'];

    /// <summary>
    /// The name without what tells its exemplars or trials apart: "dog" for dog_01s.jpg, 03_dog, dog (2), dog_b and dog1.
    /// A number that is attached to the word stays if another follows it, so bat1_01s is a picture of bat1.
    /// </summary>
    public static string Stem(string name)
    {
        var bare = NameReading.WithoutMediaPath(name);
        var stem = LetterSuffix().Replace(Without(Numbering(), bare), "");
        if (stem == bare)
        {
            stem = Without(AttachedNumber(), bare);
        }

        // In img_012, the word that would introduce the number is all there is.
        if (!stem.Any(char.IsLetter))
        {
            stem = Without(Number(), bare);
        }

        return stem.Any(char.IsLetter) ? stem : name;
    }

    /// <summary>Equal for twins, and for the word that they number.</summary>
    public static string Family(string name)
    {
        var stem = Stem(Stem(name));
        return Names.Key(stem.Any(char.IsLetter) ? Without(Number(), stem) : stem);
    }

    /// <summary>Whether a stimulus has lost its exemplar's number already, as bat1 has if its label is bat1_01s.jpg.</summary>
    public static bool IsStemOf(string label, string stimulus)
    {
        var start = label.LastIndexOf(stimulus, StringComparison.OrdinalIgnoreCase);
        return start >= 0 && LeadingNumber().IsMatch(label.AsSpan(start + stimulus.Length));
    }

    private static string Without(Regex part, string name) => part.IsMatch(name) ? part.Replace(name, "").Trim(Joints) : name;

    [GeneratedRegex(@"^([_\- #]+[A-Za-z]*[_\- ]?|\.)[0-9]")]
    private static partial Regex LeadingNumber();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"(^|[_\-. /#]+)((run|ses|session|trial|rep|repeat|repetition|block|ex|exemplar|v|version|img|image|pic|no)[_\- ]?)?" +
        @"[0-9]+[a-z]?(?=$|[_\-. /])| ?\([0-9]+\)| ?\[[0-9]+\]",
        RegexOptions.IgnoreCase)]
    private static partial Regex Numbering();

    [GeneratedRegex(@"(?<=\w\w)([_\-. ][A-Za-z]|(?<=\p{Ll})[A-Z]|[_\- ](ii|iii|iv|II|III|IV))$")]
    private static partial Regex LetterSuffix();

    [GeneratedRegex(@"(?<=\p{L})[0-9]+[A-Za-z]?(?=$|[_\-. ])|^[0-9]+(?=\p{L}{3})")]
    private static partial Regex AttachedNumber();
}

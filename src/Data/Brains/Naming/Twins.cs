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
        var stem = Numbering().Replace(bare, "").Trim(Joints);
        stem = LetterSuffix().Replace(stem, "");
        if (stem == bare)
        {
            stem = AttachedNumber().Replace(bare, "");
        }

        return stem.Any(char.IsLetter) ? stem : name;
    }

    /// <summary>Equal for twins, and for the word that they number.</summary>
    public static string Family(string name) => Names.Key(Stem(Stem(name)));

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

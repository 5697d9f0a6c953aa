using System.Globalization;
using System.Text;

namespace NeuroBasis.Data.Output;

internal static class SafeText
{
    /// <summary>Spells out control and direction characters, which could otherwise drive a terminal.</summary>
    public static string Printable(string text, bool keepLineBreaks = false)
    {
        var result = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            var isHidden = char.IsControl(character)
                || character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
            if (isHidden && !(keepLineBreaks && character == '\n'))
            {
                result.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            }
            else
            {
                result.Append(character);
            }
        }

        return result.ToString();
    }
}

using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>A file with one name per line.</summary>
internal static class WordList
{
    /// <summary>The cleaned names in order, repeats included. Empty lines and comments ("# ...") are skipped.</summary>
    public static List<string> Read(string path, ReadOptions options)
    {
        var words = TextInput.ReadAll(path, options)
            .Split(['\r', '\n'], StringSplitOptions.TrimEntries)
            .Where(line => !line.StartsWith("# ", StringComparison.Ordinal) && !line.StartsWith("```", StringComparison.Ordinal))
            .Select(line => Names.FromCell(Unquoted(line.Length > 1 ? line.TrimEnd(',', ';') : line)))
            .Where(word => word.Length > 0)
            .ToList();
        if (words.Count == 0)
        {
            throw new InputException($"{path} is empty. It needs one word per line.");
        }

        Limits.Require(words.Max(word => word.Length), Limits.NameLength, path, "characters in a line, where one word belongs");
        return words;
    }

    private static string Unquoted(string line) =>
        line is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : line;
}

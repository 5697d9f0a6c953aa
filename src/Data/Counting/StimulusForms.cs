using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>Turns the cells of one line of a stimulus list into what is looked for in the corpus.</summary>
internal static class StimulusForms
{
    /// <summary>The first cell is the name. It is a form too, unless it has punctuation that no token can match.</summary>
    public static Stimulus Parse(string place, string[] cells)
    {
        var forms = new List<string>();
        foreach (var (index, cell) in cells.Index())
        {
            if (FormOf(cell) is { } form)
            {
                RefuseFormsPartedBySpace(place, form);
                forms.Add(form);
            }
            else if (index > 0 || cells.Length == 1)
            {
                throw new InputException(
                    $"{place}: {Names.Quote(cell)} is not 1 to {Phrases.MostTokens} runs of at most {Tokenizer.LongestToken} " +
                    "letters and digits, joined by spaces or hyphens, so no text can match it. Separate forms with commas " +
                    "(knife,knives), and give a name that is only a label a form (bat (animal),bat).");
            }
        }

        // Every "t-shirt" is counted as "shirt" already.
        var distinct = forms.DistinctBy(Key).ToList();
        return new Stimulus(cells[0], [.. distinct.Where(form => !distinct.Any(
            other => other != form && $" {Key(form)} ".Contains($" {Key(other)} ", StringComparison.Ordinal)))]);
    }

    /// <summary>Equal for forms that match the same text.</summary>
    public static string Key(string form) => string.Join(' ', Tokenizer.Split(form));

    private static string? FormOf(string cell)
    {
        var tokens = Tokenizer.Split(cell);
        var pieces = cell.Split([' ', .. Phrases.Joiners], StringSplitOptions.RemoveEmptyEntries);

        // A point before a space would end the sentence.
        var isMatchable = tokens.Count is > 0 and <= Phrases.MostTokens && tokens.SequenceEqual(pieces.Select(CaseFolding.Fold))
            && !cell.Contains(". ", StringComparison.Ordinal);
        return !isMatchable ? null : tokens is [var only] ? only : string.Join(' ', cell.Split(' ').Select(CaseFolding.Fold));
    }

    private static void RefuseFormsPartedBySpace(string place, string form)
    {
        if (form.Split(' ') is [var word, var plural]
            && (plural == word + "s" || plural == word + "es" || plural == word[..^1] + "ies"))
        {
            throw new InputException(
                $"{place}: '{form}' would be counted as a phrase. Separate forms with a comma: {word},{plural}");
        }
    }
}

using System.Text.RegularExpressions;

namespace NeuroBasis.Data.Counting;

/// <summary>A form of a stimulus that is not one run of letters and digits, as the tokens that spell it.</summary>
internal sealed record Phrase(int Stimulus, Token[] Tokens);

/// <summary>The forms such as "ice cream" and "t-shirt", by their last token.</summary>
internal sealed partial class Phrases
{
    public const int MostTokens = 10;

    /// <summary>What may stand between a phrase's tokens, besides white space.</summary>
    public const string Joiners = "-‐‑'’_/&.";

    // Nearly every token ends no phrase, and a bit says so faster than the dictionary.
    private readonly bool[] _mayEnd = new bool[1 << 16];
    private readonly Dictionary<Token, Phrase[]> _byLastToken;

    private Phrases(IReadOnlyList<Stimulus> stimuli, Lexicon lexicon, Func<string, IEnumerable<IEnumerable<string>>> spellings)
    {
        _byLastToken = stimuli
            .SelectMany((stimulus, index) => stimulus.Forms.Where(IsPhrase).SelectMany(spellings)
                .DistinctBy(tokens => string.Join(' ', tokens))
                .Select(tokens => new Phrase(index, [.. tokens.Select(token => lexicon.Of(token, wanted: true))])))
            .GroupBy(phrase => phrase.Tokens[^1])
            .ToDictionary(group => group.Key, group => group.ToArray());
        foreach (var token in _byLastToken.Keys)
        {
            _mayEnd[Hash(token)] = true;
        }
    }

    public bool AreNone => _byLastToken.Count == 0;

    public static bool IsPhrase(string form) => form.Any(character => character == ' ' || Joiners.Contains(character));

    /// <summary>Text is cut at every joiner, so "ice cream" and "ice-cream" are the same.</summary>
    public static Phrases InText(IReadOnlyList<Stimulus> stimuli, Lexicon lexicon) =>
        new(stimuli, lexicon, form => [Tokenizer.Split(form)]);

    /// <summary>The makers of n-grams write "t-shirt" as one token, as two, or as three.</summary>
    public static Phrases InNgrams(IReadOnlyList<Stimulus> stimuli, Lexicon lexicon) => new(
        stimuli, lexicon, form => [form.Split(' '), Tokenizer.Split(form), Piece().Matches(form).Select(piece => piece.Value)]);

    public Phrase[] EndingIn(Token token) => _mayEnd[Hash(token)] ? _byLastToken.GetValueOrDefault(token, []) : [];

    private static int Hash(Token token) => (int)((token.Low * 0x9E3779B97F4A7C15) >> 48);

    [GeneratedRegex("[" + Joiners + "]|[^" + Joiners + " ]+")]
    private static partial Regex Piece();
}

namespace NeuroBasis.Data.Counting;

/// <summary>What lies between a token of running text and the one before it.</summary>
internal enum Gap : byte
{
    /// <summary>White space or joiners only, as inside a phrase.</summary>
    Joined,
    Punctuation,
    SentenceEnd,
}

/// <summary>Counts the neighbours of phrases in running text. The window starts at each end of a phrase.</summary>
internal sealed class PhraseScanner(Phrases phrases, int window, Tally tally)
{
    // A power of two above the largest window and the longest phrase together.
    private const int RingLength = 128;

    private readonly Token[] _recent = new Token[RingLength];

    // The phrases that are still in reach, oldest first.
    private readonly Queue<(int Stimulus, int LastPlace)> _open = [];

    // Tokens so far in this sentence, and how many of the latest have no punctuation between them.
    private int _place;
    private int _joined;

    /// <summary>Goes on through the tokens. With a weight of 0 they only lead up to those that count.</summary>
    public void Scan(ReadOnlySpan<Token> tokens, ReadOnlySpan<Gap> gaps, int weight)
    {
        for (var index = 0; index < tokens.Length; index++)
        {
            if (gaps[index] == Gap.SentenceEnd)
            {
                _place = 0;
                _open.Clear();
            }

            _joined = gaps[index] == Gap.Joined ? _joined + 1 : 1;
            _recent[_place & (RingLength - 1)] = tokens[index];
            if (_open.Count > 0)
            {
                CountAfterOpenPhrases(tokens[index], weight);
            }

            foreach (var phrase in phrases.EndingIn(tokens[index]))
            {
                CountIfComplete(phrase, weight);
            }

            _place++;
        }
    }

    private void CountAfterOpenPhrases(Token token, int weight)
    {
        while (_open.TryPeek(out var oldest) && oldest.LastPlace < _place)
        {
            _open.Dequeue();
        }

        foreach (var (stimulus, _) in _open)
        {
            tally.AddNeighbour(stimulus, token, weight);
        }
    }

    private void CountIfComplete(Phrase phrase, int weight)
    {
        if (_joined < phrase.Tokens.Length)
        {
            return;
        }

        var start = _place + 1 - phrase.Tokens.Length;
        for (var place = start; place < _place; place++)
        {
            if (_recent[place & (RingLength - 1)] != phrase.Tokens[place - start])
            {
                return;
            }
        }

        tally.AddPhrase(phrase.Stimulus, weight);
        _open.Enqueue((phrase.Stimulus, _place + window));
        for (var earlier = Math.Max(0, start - window); earlier < start; earlier++)
        {
            tally.AddNeighbour(phrase.Stimulus, _recent[earlier & (RingLength - 1)], weight);
        }
    }
}

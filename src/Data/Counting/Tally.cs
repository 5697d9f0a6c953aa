using System.Runtime.CompilerServices;

namespace NeuroBasis.Data.Counting;

/// <summary>A token, and the stimulus of which it is a form, or -1.</summary>
internal readonly record struct Occurrence(Token Token, int Stimulus);

/// <summary>One thread's counts. They move to the totals when they grow large, so more threads add little memory.</summary>
internal sealed class Tally
{
    private const int FirstCapacity = 1 << 10;

    // Random multipliers keep any particular vocabulary from colliding. Results do not depend on them.
    private readonly ulong _lowFactor = (ulong)Random.Shared.NextInt64() | 1;
    private readonly ulong _highFactor = (ulong)Random.Shared.NextInt64() | 1;
    private readonly List<TokenCount>[] _neighbours;
    private readonly long[] _phrases;
    private readonly CountSettings _settings;
    private readonly Totals _totals;

    // Open addressing with the token inside its slot, so that counting a token follows no pointer.
    private Slot[] _slots = new Slot[FirstCapacity];
    private int _used;

    public Tally(CountSettings settings, Totals totals)
    {
        (_settings, _totals) = (settings, totals);
        _neighbours = [.. settings.Stimuli.Select(_ => new List<TokenCount>())];
        _phrases = new long[settings.Stimuli.Count];
        Tokenizer = new Tokenizer(totals.Lexicon);
        MarkStimuli();
    }

    public Tokenizer Tokenizer { get; }

    public Lexicon Lexicon => _totals.Lexicon;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Occurrence Add(Token token, long count)
    {
        ref var slot = ref Find(token);
        slot.Count = checked(slot.Count + count);
        return new Occurrence(token, slot.Stimulus);
    }

    /// <summary>Loads the tokens' slots in one loop without branches, so that their cache misses overlap.</summary>
    /// <returns>A meaningless sum, without which the loads would be optimised away.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Prefetch(ReadOnlySpan<Token> tokens)
    {
        var (slots, unused) = (_slots, 0);
        foreach (var token in tokens)
        {
            // Both ends, since a slot may lie across two cache lines.
            ref var slot = ref slots[Hash(token) & (slots.Length - 1)];
            unused += (int)slot.Token.Low + slot.Stimulus;
        }

        return unused;
    }

    /// <summary>Counts each of the two for the other, where that other is a stimulus.</summary>
    public void AddPair(Occurrence first, Occurrence second, long count)
    {
        AddNeighbour(first.Stimulus, second.Token, count);
        AddNeighbour(second.Stimulus, first.Token, count);
    }

    public void AddNeighbour(int stimulus, Token token, long count)
    {
        if (stimulus >= 0 && count > 0)
        {
            _neighbours[stimulus].Add(new TokenCount(token, count));
        }
    }

    /// <summary>Counts occurrences of a stimulus as a phrase. Those as one token are counted with the token.</summary>
    public void AddPhrase(int stimulus, long count) => _phrases[stimulus] = checked(_phrases[stimulus] + count);

    /// <summary>Hands over whatever has grown large. In large batches, a stimulus's totals stay in the cache.</summary>
    public void EndChunk()
    {
        if (_neighbours.Sum(list => list.Count) > _settings.TokensPerThread)
        {
            FlushNeighbours();
        }

        if (_used > _settings.TokensPerThread)
        {
            FlushFrequencies();
        }
    }

    public void Flush()
    {
        FlushNeighbours();
        FlushFrequencies();
    }

    private void FlushNeighbours()
    {
        foreach (var (stimulus, neighbours) in _neighbours.Index())
        {
            _totals.AddNeighbours(stimulus, neighbours);
        }
    }

    private void FlushFrequencies()
    {
        _totals.AddFrequencies(
            [.. _slots.Where(slot => slot.Count > 0).Select(slot => new TokenCount(slot.Token, slot.Count))],
            [
                .. _slots.Where(slot => slot.IsUsed && slot.Stimulus >= 0).Select(slot => (slot.Stimulus, slot.Count)),
                .. _phrases.Index(),
            ]);
        Array.Clear(_phrases);
        Array.Clear(_slots);
        _used = 0;
        MarkStimuli();
    }

    private void MarkStimuli()
    {
        foreach (var (index, stimulus) in _settings.Stimuli.Index())
        {
            foreach (var form in stimulus.Forms.Where(form => !Phrases.IsPhrase(form)))
            {
                Find(_totals.Lexicon.Of(form, wanted: true)).Stimulus = index;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Hash(Token token)
    {
        var mixed = (token.Low * _lowFactor) ^ (token.High * _highFactor);
        return (int)(((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15) >> 33);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Find(Token token)
    {
        var slots = _slots;
        for (var index = Hash(token); ; index++)
        {
            ref var slot = ref slots[index & (slots.Length - 1)];
            if (slot.Token.Low == token.Low && slot.Token.High == token.High)
            {
                return ref slot;
            }

            if (!slot.IsUsed)
            {
                return ref Insert(ref slot, token);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref Slot Insert(ref Slot free, Token token)
    {
        free = new Slot { Token = token, Stimulus = -1, IsUsed = true };
        if (2 * ++_used <= _slots.Length)
        {
            return ref free;
        }

        var old = _slots;
        (_slots, _used) = (new Slot[2 * old.Length], 0);
        foreach (var slot in old.Where(slot => slot.IsUsed))
        {
            Find(slot.Token) = slot;
        }

        return ref Find(token);
    }

    private struct Slot
    {
        public Token Token;
        public long Count;
        public int Stimulus;
        public bool IsUsed;
    }
}

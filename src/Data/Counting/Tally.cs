using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
    private readonly Dictionary<Occurrence, long> _pairs = [];
    private readonly CountSettings _settings;
    private readonly Totals _totals;

    // Open addressing with the token inside its slot, so that counting a token touches one cache line.
    private Slot[] _slots = new Slot[FirstCapacity];
    private int _used;

    public Tally(CountSettings settings, Totals totals)
    {
        (_settings, _totals) = (settings, totals);
        MarkStimuli();
    }

    public Tokenizer Tokenizer { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Occurrence Add(Token token, long count)
    {
        ref var slot = ref Find(token);
        slot.Count = checked(slot.Count + count);
        return new Occurrence(token, slot.Stimulus);
    }

    /// <summary>Counts each of the two for the other, where that other is a stimulus.</summary>
    public void AddPair(Occurrence first, Occurrence second, long count)
    {
        AddNeighbour(first.Stimulus, second.Token, count);
        AddNeighbour(second.Stimulus, first.Token, count);
    }

    /// <summary>Only between chunks, since it voids the tokens read so far.</summary>
    public void FlushIfLarge()
    {
        if (_used + _pairs.Count > _settings.EntriesPerThread)
        {
            Flush();
        }
    }

    public void Flush()
    {
        _totals.Add(
            [.. _slots.Where(slot => slot.Count > 0).Select(slot => (Tokenizer.Spell(slot.Token), slot.Stimulus, slot.Count))],
            [.. _pairs.Select(pair => (Tokenizer.Spell(pair.Key.Token), pair.Key.Stimulus, pair.Value))]);
        Array.Clear(_slots);
        _used = 0;
        _pairs.Clear();
        Tokenizer.Reset();
        MarkStimuli();
    }

    private void AddNeighbour(int stimulus, Token token, long count)
    {
        if (stimulus >= 0)
        {
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(_pairs, new Occurrence(token, stimulus), out _);
            sum = checked(sum + count);
        }
    }

    private void MarkStimuli()
    {
        foreach (var (index, stimulus) in _settings.Stimuli.Index())
        {
            foreach (var form in stimulus.Forms)
            {
                Find(Tokenizer.Of(form)).Stimulus = index;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Find(Token token)
    {
        var slots = _slots;
        var mixed = (token.Low * _lowFactor) ^ (token.High * _highFactor);
        var hash = (mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15;
        for (var index = (int)(hash >> 33); ; index++)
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

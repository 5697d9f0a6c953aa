namespace NeuroBasis.Pipeline.Work;

/// <summary>Share <paramref name="Index"/> of <paramref name="Count"/>, counted from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(1, 1);

    public bool Owns(int item) => item % Count == Index - 1;

    public override string ToString() => $"{Index}/{Count}";
}

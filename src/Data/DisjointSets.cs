namespace NeuroBasis.Data;

/// <summary>Finds which of some numbered things a chain of joins connects.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, count)];

    /// <summary>One member of the item's set, the same for all of them.</summary>
    public int Root(int item)
    {
        while (_parents[item] != item)
        {
            _parents[item] = _parents[_parents[item]];
            item = _parents[item];
        }

        return item;
    }

    public void Join(int item, int other) => _parents[Root(item)] = Root(other);
}

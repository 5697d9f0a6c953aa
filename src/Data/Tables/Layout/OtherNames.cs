namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Remembers the first names that were not wanted, among which a missing stimulus may lie misspelt.</summary>
internal sealed class OtherNames(IReadOnlySet<string>? wanted)
{
    private const int KeptAtMost = 100_000;

    private readonly HashSet<string> _seen = [];

    public IReadOnlyCollection<string> Seen => _seen;

    public bool IsWanted(string name)
    {
        var isWanted = wanted?.Contains(name) != false;
        if (!isWanted && _seen.Count < KeptAtMost)
        {
            _seen.Add(name);
        }

        return isWanted;
    }
}

using System.IO.Enumeration;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>The entries of <c>--ignore-events</c>, in which * stands for any text. It remembers which of them matched.</summary>
internal sealed class IgnoredEvents(IReadOnlyList<string> entries)
{
    private readonly string[] _keys = [.. entries.Select(Names.Key)];
    private readonly bool[] _hasMatched = new bool[entries.Count];

    public static IgnoredEvents None { get; } = new([]);

    public IEnumerable<string> Unmatched => entries.Where((_, entry) => !_hasMatched[entry]);

    public bool Matches(Label label) => Matches(label.Stimulus) | Matches(label.Written) | Matches(label.TrialType ?? "");

    public bool Matches(string name)
    {
        if (_keys.Length == 0)
        {
            return false;
        }

        var key = Names.Key(name);
        var isMatch = false;
        foreach (var (entry, pattern) in _keys.Index())
        {
            if (pattern == key || (pattern.Contains('*') && FileSystemName.MatchesSimpleExpression(pattern, key)))
            {
                _hasMatched[entry] = true;
                isMatch = true;
            }
        }

        return isMatch;
    }
}

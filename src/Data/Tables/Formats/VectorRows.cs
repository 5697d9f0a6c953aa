namespace NeuroBasis.Data.Tables.Formats;

/// <summary>Collects the wanted vectors of an embedding, whose dimensions are named d1, d2 and so on.</summary>
internal sealed class VectorRows
{
    private readonly OrderedDictionary<string, (bool IsExact, double[] Vector)> _rows = [];
    private readonly IReadOnlySet<string>? _wanted;
    private readonly string _path;
    private readonly int _dimensions;

    public VectorRows(string path, long dimensions, IReadOnlySet<string>? wanted)
    {
        Limits.Require(dimensions, Limits.Columns, path, "dimensions");
        (_path, _dimensions, _wanted) = (path, (int)dimensions, wanted);
    }

    public static string[] Numbered(int count) => [.. Enumerable.Range(1, count).Select(index => $"d{index}")];

    /// <summary>The row that a token would fill, or null. word2vec writes "ice cream" as "ice_cream".</summary>
    public string? RowOf(string token) =>
        _wanted is null ? Names.Clean(token)
        : _wanted.Contains(token) ? Names.Key(token)
        : token.Contains('_') && _wanted.Contains(token.Replace('_', ' ')) ? Names.Key(token.Replace('_', ' '))
        : null;

    /// <summary>Of several spellings the exact one wins, and otherwise the first, which is the most frequent.</summary>
    public void Add(string row, string token, double[] vector)
    {
        var isExact = token.Replace('_', ' ') == row.Replace('_', ' ');
        if (!_rows.TryGetValue(row, out var known) || (isExact && !known.IsExact))
        {
            Limits.Require((_rows.Count + 1L) * _dimensions, Limits.Cells, _path, "cells");
            _rows[row] = (isExact, vector);
        }
    }

    public NamedTable ToTable() => new([.. _rows.Keys], Numbered(_dimensions), [.. _rows.Values.SelectMany(row => row.Vector)])
    {
        Reading = new TableReading("as tokens of word vectors"),
    };
}

using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>A participant's images or a table of features, in memory instead of in a file.</summary>
public sealed class NamedMatrix
{
    /// <summary>The participant's or the table's name.</summary>
    public required string Name { get; init; }

    /// <summary>Each row's stimulus. Among images, a repeated name is a repeated presentation.</summary>
    public required IReadOnlyList<string> Stimuli { get; init; }

    /// <summary>The values, all rows of one length. They are read, and never changed.</summary>
    public required IReadOnlyList<double[]> Rows { get; init; }

    /// <summary>The name of each word or voxel. Without names, columns are numbered from 1.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>For images: each row's run, if known. Equal texts mean the same run.</summary>
    public IReadOnlyList<string>? Runs { get; init; }

    internal NamedTable ToTable() => new(
        [.. Stimuli.Select(Names.Clean)],
        [.. Columns?.Select(Names.Clean) ?? Enumerable.Range(1, Rows[0].Length).Select(number => $"f{number}")],
        [.. Rows.SelectMany(row => row)]);

    /// <summary>Checks the shape, and returns the checksum that stands in for a file's.</summary>
    internal string CheckedSha256()
    {
        if (Rows.Count == 0 || Rows.Count != Stimuli.Count)
        {
            throw new InputException($"The matrix {Name} has {Rows.Count} rows for {Stimuli.Count} stimuli. Name every row.");
        }

        if (Runs is not null && Runs.Count != Rows.Count)
        {
            throw new InputException(
                $"The matrix {Name} has {Rows.Count} rows, but runs for {Runs.Count}. Give every row its run.");
        }

        var width = Columns?.Count ?? Rows[0].Length;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(new[] { Stimuli, Columns, Runs }));
        foreach (var (index, row) in Rows.Index())
        {
            hash.AppendData(row.Length == width && width > 0 ? MemoryMarshal.AsBytes(row.AsSpan()) : throw new InputException(
                $"Row {index + 1} of the matrix {Name} has {row.Length} values for {width} columns. Give every column a value."));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}

using System.Text.Json.Serialization;

namespace NeuroBasis.Data.Tables;

/// <summary>What a file cannot always say about itself. Null means that it is detected.</summary>
internal sealed record ReadOptions
{
    public static ReadOptions Default { get; } = new();

    /// <summary>The code page of text that is neither marked nor valid UTF-8, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>A point or a comma, for a table whose cells do not show which it uses.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The worksheet of a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The matrix of a MAT file.</summary>
    public string? Variable { get; init; }

    /// <summary>The column that names the rows of a table of features: its heading, or its number from 1.</summary>
    public string? NameColumn { get; init; }

    /// <summary>Whether a table may lack <see cref="NameColumn"/>, which may be meant for another.</summary>
    [JsonIgnore]
    public bool NameColumnIsOptional { get; init; }

    /// <summary>Where a table of features has its stimuli.</summary>
    public TableSide? StimuliAs { get; init; }

    /// <summary>Keeps only these rows (a set made by <see cref="Names.SetOf"/>). They serve as <see cref="KnownRows"/>.</summary>
    [JsonIgnore]
    public IReadOnlySet<string>? WantedRows { get; init; }

    /// <summary>
    /// Names that the rows should have. They reveal the column that holds them, or a table that has them in its header,
    /// which comes back with them as rows.
    /// </summary>
    [JsonIgnore]
    public IReadOnlySet<string>? KnownRows { get => field ?? WantedRows; init; }

    /// <summary>Names that the columns should have, such as a model's features. They reveal a transposed table.</summary>
    [JsonIgnore]
    public IReadOnlySet<string>? KnownColumns { get; init; }

    /// <summary>Hears what was assumed or left out.</summary>
    [JsonIgnore]
    public Action<string>? Warn { get; init; }

    /// <summary>Hears, in one line per input, how it was read.</summary>
    [JsonIgnore]
    public Action<string>? Describe { get; init; }

    /// <summary>Hears of each names file that is read beside a matrix.</summary>
    [JsonIgnore]
    public Action<string>? OnSideFile { get; init; }

    [JsonIgnore]
    public CancellationToken Cancellation { get; init; }
}

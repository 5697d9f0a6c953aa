using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

// What a table's file can leave open. Null means that it is detected.
public partial record StudyInputs
{
    /// <summary>The code page of text files that are not Unicode, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get => ReadOptions.Encoding; init => ReadOptions = ReadOptions with { Encoding = value }; }

    /// <summary>A point or a comma, for a table whose cells do not show which it uses.</summary>
    public char? DecimalMark { get => ReadOptions.DecimalMark; init => ReadOptions = ReadOptions with { DecimalMark = value }; }

    /// <summary>The sheet to read in a workbook.</summary>
    public string? Sheet { get => ReadOptions.Sheet; init => ReadOptions = ReadOptions with { Sheet = value }; }

    /// <summary>The matrix to read in a table that is a MAT file.</summary>
    public string? Variable { get => ReadOptions.Variable; init => ReadOptions = ReadOptions with { Variable = value }; }

    /// <summary>The column of a feature table that names its rows: its heading, or its number from 1.</summary>
    public string? NameColumn { get => ReadOptions.NameColumn; init => ReadOptions = ReadOptions with { NameColumn = value }; }

    /// <summary>Whether a feature table has a row or a column for each stimulus.</summary>
    public TableSide? StimuliAs { get => ReadOptions.StimuliAs; init => ReadOptions = ReadOptions with { StimuliAs = value }; }

    internal ReadOptions ReadOptions { get; init; } = ReadOptions.Default;

    /// <summary>Whether any option for files of brain data is given.</summary>
    internal bool HasResponseSettings => ResponseSettings().Any(setting => setting.Value is [_, ..]);

    /// <summary>The settings that say how the files of <c>fit --x --y</c> are read.</summary>
    internal IEnumerable<(string Name, string Value)> FileSettings() => ResponseSettings().Concat(TableSettings())
        .Where(setting => setting.Value is [_, ..]).Select(setting => (setting.Name, setting.Value!));

    private IEnumerable<(string Name, string? Value)> TableSettings() =>
    [
        ("encoding", Encoding),
        ("decimal", DecimalMark switch { '.' => "point", ',' => "comma", _ => null }),
        ("sheet", Sheet),
        ("variable", Variable),
        ("name-column", NameColumn),
        ("stimuli-as", StimuliAs?.ToString().ToLowerInvariant()),
    ];
}

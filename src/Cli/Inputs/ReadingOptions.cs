using System.CommandLine;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Cli.Inputs;

/// <summary>The options that settle what a table's file leaves open.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The code page of text files that are not Unicode, such as windows-1251.",
        HelpName = "NAME",
    };

    private readonly Option<string> _decimal = new Option<string>("--decimal")
    {
        Description = "The decimal mark, for files that do not show it.",
    }.AcceptOnlyFromAmong("point", "comma");

    private readonly Option<string> _sheet = new("--sheet")
    {
        Description = "The sheet to read in a workbook.",
        HelpName = "NAME",
    };

    private readonly Option<string> _variable = new("--variable")
    {
        Description = "The matrix to read in a table that is a MAT file.",
        HelpName = "NAME",
    };

    private readonly Option<string> _nameColumn = NewOption.One(
        "--name-column", "NAME", "The column of a feature table that names its rows: its heading, or its number.");

    private readonly Option<string> _stimuliAs = new Option<string>("--stimuli-as")
    {
        Description = "Where a feature table has its stimuli, if both of its sides name them.",
    }.AcceptOnlyFromAmong("rows", "columns");

    public void AddTo(Command command) =>
        Array.ForEach<Option>([_nameColumn, _stimuliAs, _encoding, _decimal, _sheet, _variable], command.Add);

    public ReadOptions Bind(ParseResult arguments) => new()
    {
        Encoding = arguments.GetValue(_encoding) is { } name ? TextInput.Named(name).WebName : null,
        DecimalMark = arguments.GetValue(_decimal) switch { "point" => '.', "comma" => ',', _ => null },
        Sheet = arguments.GetValue(_sheet),
        Variable = arguments.GetValue(_variable),
        NameColumn = arguments.GetValue(_nameColumn),
        StimuliAs = arguments.GetValue(_stimuliAs) switch { "rows" => TableSide.Rows, "columns" => TableSide.Columns, _ => null },
    };
}

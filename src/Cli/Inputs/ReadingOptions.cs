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

    public void AddTo(Command command) => Array.ForEach<Option>([_encoding, _decimal, _sheet, _variable], command.Add);

    public ReadOptions Bind(ParseResult arguments) => new()
    {
        Encoding = arguments.GetValue(_encoding) is { } name ? TextInput.Named(name).WebName : null,
        DecimalMark = arguments.GetValue(_decimal) switch { "point" => '.', "comma" => ',', _ => null },
        Sheet = arguments.GetValue(_sheet),
        Variable = arguments.GetValue(_variable),
    };
}

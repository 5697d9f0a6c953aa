using System.CommandLine;
using System.CommandLine.Invocation;
using NeuroBasis.Reporting;

namespace NeuroBasis.Cli.Help;

/// <summary>The action of <c>--help</c>. The parser's own can only list all options in one block.</summary>
internal sealed class PrintHelp : SynchronousCommandLineAction
{
    private const int WidestPage = 120;
    private const int NarrowestPage = 60;
    private const int DescriptionColumn = 30;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var width = Console.IsOutputRedirected ? WidestPage : Math.Clamp(Console.WindowWidth - 1, NarrowestPage, WidestPage);
        foreach (var line in Lines(new CommandHelp(parseResult.CommandResult.Command), width))
        {
            parseResult.InvocationConfiguration.Output.WriteLine(line);
        }

        return 0;
    }

    private static List<string> Lines(CommandHelp help, int width)
    {
        List<string> lines = [.. Format.Wrap(help.Description, width), "", "Usage:", "  " + help.Usage];
        foreach (var section in help.Operands.Concat(help.Options))
        {
            lines.Add("");
            lines.Add(section.Heading + ":");
            lines.AddRange(section.Rows.SelectMany(row => Lines(row, width)));
        }

        lines.Add("");
        lines.Add(help.Examples.Count == 1 ? "Example:" : "Examples:");
        lines.AddRange(help.Examples.Select(example => "  " + example));
        return lines;
    }

    private static IEnumerable<string> Lines(HelpRow row, int width)
    {
        var margin = $"  {row.Label}  ";
        if (margin.Length > DescriptionColumn)
        {
            yield return margin.TrimEnd();
            margin = "";
        }

        foreach (var line in Format.Wrap(row.Description, width - DescriptionColumn))
        {
            yield return margin.PadRight(DescriptionColumn) + line;
            margin = "";
        }
    }
}

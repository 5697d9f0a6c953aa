using System.CommandLine;
using System.Globalization;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Studies;

/// <summary>Reads an option's text as a whole number, with a message that gives its range.</summary>
internal static class WholeNumbers
{
    public static int? Whole(this ParseResult arguments, Option<string> option, int least, int most = int.MaxValue) =>
        arguments.GetValue(option) is { } text ? option.Whole(text, least, most) : null;

    public static int Whole(this Option option, string text, int least, int most = int.MaxValue, string alternative = "")
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most)
        {
            return value;
        }

        var range = most == int.MaxValue ? $"from {least} up" : $"from {least} to {most}";
        throw new InputException($"{option.Name} takes a whole number {range}{alternative}, not '{text}'.");
    }
}

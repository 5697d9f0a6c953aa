using System.Globalization;
using System.Text.RegularExpressions;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>A column of a first-level design.</summary>
/// <param name="Condition">Empty for motion, constants, modulations and interactions.</param>
/// <param name="Function">Which of the condition's basis functions it is, from 1.</param>
/// <param name="Session">SPM's number of the run, if the name has it.</param>
internal sealed partial record Regressor(string Condition, int Function, string? Session = null)
{
    /// <summary>The basis functions that the design declares, such as "hrf".</summary>
    public string? Basis { get; init; }

    /// <summary>Reads a name such as "Sn(1) cat*bf(1)", "cat*bf(1)" or "Sn(1) constant". Null for any other name.</summary>
    public static Regressor? OfSpm(string name)
    {
        var session = SessionPrefix().Match(name);
        if (!session.Success && !name.Contains("*bf(", StringComparison.Ordinal))
        {
            return null;
        }

        var number = session.Success ? session.Groups[1].Value : null;
        var parts = Convolved().Match(name[session.Length..]);
        var condition = parts.Groups["condition"].Value;

        // A Volterra interaction is "cat*bf(1)xdog*bf(1)".
        return parts.Success && !condition.Contains("*bf(", StringComparison.Ordinal)
            ? new Regressor(condition, int.Parse(parts.Groups["function"].ValueSpan, CultureInfo.InvariantCulture), number)
            : new Regressor("", 0, number);
    }

    /// <summary>Reads the name of a time bin in nilearn's FIR model, such as "cat_delay_0". Null for any other name.</summary>
    public static Regressor? OfDelay(string name) => Delayed().Match(name) is { Success: true } parts
        ? new Regressor(parts.Groups[1].Value, 1 + int.Parse(parts.Groups[2].ValueSpan, CultureInfo.InvariantCulture))
        {
            Basis = "nilearn's FIR model",
        }
        : null;

    [GeneratedRegex("^(.+)[_ ]delay_?([0-9]{1,6})$")]
    private static partial Regex Delayed();

    [GeneratedRegex(@"^Sn\(([0-9]+)\) ")]
    private static partial Regex SessionPrefix();

    // A parametric modulation is "catxRT^1*bf(1)". A name may hold a line break.
    [GeneratedRegex(@"^(?<condition>.+)(?<!\^[0-9]+)\*bf\((?<function>[0-9]{1,6})\)$", RegexOptions.Singleline)]
    private static partial Regex Convolved();
}

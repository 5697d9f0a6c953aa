using System.Globalization;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>The contrasts of a FEAT folder.</summary>
internal sealed partial class FeatDesign
{
    private readonly ILookup<string, string> _names;
    private readonly HashSet<int> _comparisons;
    private readonly bool _hasBasisFunctions;

    public FeatDesign(string folder, ReadOptions options)
    {
        var contrasts = TextInput.ReadAll(Path.Combine(folder, "design.con"), options);
        _names = ContrastName().Matches(contrasts).ToLookup(line => line.Groups[1].Value, line => Unquoted(line.Groups[2].Value));
        _comparisons = Comparisons(contrasts);

        var lowerLevel = Path.Combine(folder, "design.lev");
        if (File.Exists(lowerLevel) && Unquoted(TextInput.ReadAll(lowerLevel, options)) is [_, ..] name)
        {
            LowerLevelName = name;
        }

        // FEAT numbers the contrasts of a basis "cat (1)", "cat (2)". Only design.fsf can say that a user chose such names.
        var setup = Path.Combine(folder, "design.fsf");
        _hasBasisFunctions = _names.Any(names => Numbered().Match(names.First()).Groups["function"].Value == "2")
            && (!File.Exists(setup) || BasisConvolution().IsMatch(TextInput.ReadAll(setup, options)));
    }

    /// <summary>In a higher-level analysis, the name of the first level's contrast that this folder combines.</summary>
    public string? LowerLevelName { get; }

    /// <summary>The name of a contrast, from 1. Null if design.con lacks it.</summary>
    public string? NameOf(int contrast) => _names[$"{contrast}"].FirstOrDefault();

    /// <summary>Null unless the contrast is one of several basis functions.</summary>
    public Regressor? RegressorOf(int contrast)
    {
        if (!_hasBasisFunctions || Numbered().Match(NameOf(contrast) ?? "") is not { Success: true } name)
        {
            return null;
        }

        var function = int.Parse(name.Groups["function"].ValueSpan, CultureInfo.InvariantCulture);
        return new Regressor(name.Groups["name"].Value, function) { Basis = "FEAT's basis functions" };
    }

    /// <summary>Whether the contrast subtracts a condition, as "animals > tools" does, where most contrasts do not.</summary>
    public bool IsComparison(int contrast) => _comparisons.Contains(contrast);

    private static HashSet<int> Comparisons(string contrasts)
    {
        var matrix = contrasts.Split("/Matrix") is [_, var weights] ? weights : "";
        var rows = matrix.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        HashSet<int> subtracting = [.. rows.Index()
            .Where(row => row.Item.Split().Any(weight => NumberText.Plain(weight) < 0))
            .Select(row => row.Index + 1)];

        // Where most subtract, each stimulus is set against a modelled baseline.
        return 2 * subtracting.Count < rows.Length ? subtracting : [];
    }

    private static string Unquoted(string name) => name.Trim().Trim('"');

    [GeneratedRegex(@"/ContrastName([0-9]+)\b([^\r\n]*)")]
    private static partial Regex ContrastName();

    [GeneratedRegex(@"^(?<name>.+) \((?<function>[0-9]{1,6})\)$")]
    private static partial Regex Numbered();

    // These are the gamma, sine, FIR and custom basis functions.
    [GeneratedRegex(@"fmri\(convolve[0-9]+\)\s+[4-7]\b")]
    private static partial Regex BasisConvolution();
}

using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Numbers a bare list of names. One line too many would shift every name, so the list's length has to fit.</summary>
internal static class LabelList
{
    /// <summary>R heads a vector with x, and pandas a series with 0.</summary>
    private static readonly string[] UnnamedHeadings = ["x", "0"];

    public static AtlasLabels Read(string path, List<string> lines, IReadOnlySet<double> numbers)
    {
        var hasHeading = lines.Count > 1 && (LabelTable.HeadsNames(lines[0]) || UnnamedHeadings.Contains(Names.Key(lines[0])));
        var names = hasHeading ? lines[1..] : lines;
        if (2 * names.Count(AtlasLabels.IsNumber) > names.Count)
        {
            throw AtlasLabels.Unusable(path);
        }

        var first = AtlasLabels.IsBackground(names[0]) ? 0 : 1;
        var last = first + names.Count - 1;
        var highest = numbers.DefaultIfEmpty(last).Max();
        if (last == highest)
        {
            return AtlasLabels.Of(path, names.Select((name, line) => ((double)(first + line), name)));
        }

        var mending = last == highest + 1 && first == 1
            ? $" If {Names.Quote(names[0])} is a heading or the name of 0, delete that line."
            : "";
        throw new InputException(
            $"{path} lists names without numbers. Counted from {first} for {Names.Quote(names[0])}, they end at {last}, but " +
            $"the atlas's numbers end at {AtlasLabels.Text(highest)}, so the names could fall on other regions. " +
            $"{AtlasLabels.TableAdvice}{mending}");
    }
}

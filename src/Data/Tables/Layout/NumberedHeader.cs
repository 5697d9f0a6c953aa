namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Tells a header of numbers, such as wavelengths, from the first row of a table that has no header.</summary>
internal static class NumberedHeader
{
    // Fewer numbers than this may rise by chance.
    private const int LongRise = 8;

    /// <summary>Whether the supposed header is a row of data.</summary>
    /// <param name="layout">The table.</param>
    /// <param name="columns">Its names and values.</param>
    /// <param name="known">The names that its rows or columns should have, if any are known.</param>
    public static bool IsData(TableLayout layout, TableColumns columns, IReadOnlySet<string>? known)
    {
        var corner = layout.Header[columns.Name];
        var headings = layout.HeadingsOf(columns.Values);
        if (corner.Length == 0 || IsHeading(corner) || headings.Count == 0 || !headings.TrueForAll(NumberText.IsNumber))
        {
            return false;
        }

        var numbers = NumbersOf(headings);
        var names = layout.Column(columns.Name).Cells.ToList();
        if (known?.Contains(corner) == true || names.Contains(corner, Names.Comparer)
            || numbers.Distinct().Count() < numbers.Count)
        {
            return true;
        }

        var isHeader = Count(numbers) || (Rise(numbers) && (numbers.Count >= LongRise || known is not null))
            || AreEvenlySpaced(numbers) || StandsOut(corner, names)
            || (numbers.Count > 1 && numbers.TrueForAll(double.IsInteger) && layout.HasFractions)
            || (known is not null && 2 * headings.Count(known.Contains) > numbers.Count);
        return !isHeader;
    }

    /// <summary>Whether the first line of what could be word vectors is a header. Here it takes more to believe so.</summary>
    public static bool HeadsVectors(string corner, List<double> numbers, IEnumerable<string> tokens) =>
        Rise(numbers) && (IsHeading(corner) || StandsOut(corner, [.. tokens]) || (AreEvenlySpaced(numbers) && numbers[0] >= 100));

    /// <summary>0, 1, 2 and so on, or from 1, as pandas and R number their columns.</summary>
    public static bool Count(IReadOnlyList<string> headings) =>
        headings.All(NumberText.IsNumber) && Count(NumbersOf(headings));

    private static bool Count(List<double> numbers) =>
        numbers[0] is 0 or 1 && numbers.Index().All(number => number.Item == numbers[0] + number.Index);

    public static bool Rise(List<double> numbers) => numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);

    private static List<double> NumbersOf(IEnumerable<string> cells) =>
        [.. cells.Select(cell => NumberText.Parse(cell)!.Value.Value)];

    private static bool IsHeading(string corner) => Headings.MayLabelRows(corner) || Headings.SideOfStimuli(corner) is not null;

    private static bool AreEvenlySpaced(List<double> numbers) => numbers.Count > 2 && numbers.Zip(numbers.Skip(1)).All(
        pair => Math.Abs(pair.Second - pair.First - (numbers[1] - numbers[0])) < 1e-9 * Math.Abs(numbers[1] - numbers[0]));

    // "specimen" above s1, s2 and s3 is not one of them.
    private static bool StandsOut(string corner, List<string> names) =>
        names.Count > 1 && Headings.Series(corner) is null && names.Select(Headings.Series).Distinct().ToList() is [not null];
}

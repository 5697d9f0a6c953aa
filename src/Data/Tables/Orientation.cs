namespace NeuroBasis.Data.Tables;

/// <summary>Finds whether the wanted names are a table's rows or its columns.</summary>
internal static class Orientation
{
    /// <summary>How many of the wanted names one side of a table has.</summary>
    public static int Found(IEnumerable<string> names, IReadOnlySet<string> wanted) =>
        Names.SetOf(names.Where(wanted.Contains)).Count;
}

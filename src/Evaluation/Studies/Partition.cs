namespace NeuroBasis.Evaluation.Studies;

/// <summary>Divides stimuli into sets by a label that each has, such as its group or its category.</summary>
internal static class Partition
{
    /// <summary>How many sets there are, given each stimulus's number from 0.</summary>
    public static int Count(IEnumerable<int> numbers) => numbers.Max() + 1;

    /// <summary>Replaces labels by numbers from 0, in the order in which they first appear.</summary>
    public static int[] Numbered<T>(IReadOnlyList<T> labels)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        foreach (var label in labels)
        {
            numbers.TryAdd(label, numbers.Count);
        }

        return [.. labels.Select(label => numbers[label])];
    }

    /// <summary>The ascending rows of each set, in the order in which the sets first appear.</summary>
    public static int[][] Members(IReadOnlyList<int> labels) =>
        [.. Enumerable.Range(0, labels.Count).GroupBy(row => labels[row]).Select(rows => rows.ToArray())];

    /// <summary>The number of pairs among some rows whose two labels differ.</summary>
    public static long PairsAcross(IReadOnlyList<int> labels, IReadOnlyCollection<int> rows)
    {
        var within = rows.CountBy(row => labels[row]).Sum(set => (long)set.Value * set.Value);
        return (((long)rows.Count * rows.Count) - within) / 2;
    }
}

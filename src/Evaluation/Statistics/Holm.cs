namespace NeuroBasis.Evaluation.Statistics;

internal static class Holm
{
    /// <summary>Step-down adjusted p-values in the given order, which bound the chance of any false finding.</summary>
    public static double[] Adjust(IReadOnlyList<double> pValues)
    {
        var adjusted = new double[pValues.Count];
        var remaining = pValues.Count;
        var floor = 0.0;
        foreach (var test in Enumerable.Range(0, pValues.Count).OrderBy(test => pValues[test]))
        {
            floor = Math.Max(floor, Math.Min(1, remaining-- * pValues[test]));
            adjusted[test] = floor;
        }

        return adjusted;
    }
}

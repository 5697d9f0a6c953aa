namespace NeuroBasis.Evaluation.Statistics;

/// <summary>Benjamini and Hochberg's false discovery rates, for the voxels of a study.</summary>
internal static class FalseDiscovery
{
    /// <summary>
    /// Each voxel gets the larger of two rates: that among its own map's voxels, and that among the voxels of all maps. The
    /// first keeps a weak participant from borrowing the others' strength. The second keeps many participants from adding up
    /// their chances of a false finding.
    /// </summary>
    public static List<float[]> RatesOf(IReadOnlyList<float[]> maps)
    {
        var pooled = Adjust([.. maps.SelectMany(map => map)]);
        var rates = new List<float[]>();
        var first = 0;
        foreach (var map in maps)
        {
            var own = Adjust(map);
            for (var voxel = 0; voxel < own.Length; voxel++)
            {
                own[voxel] = Math.Max(own[voxel], pooled[first + voxel]);
            }

            rates.Add(own);
            first += own.Length;
        }

        return rates;
    }

    /// <summary>The lowest rate at which each p-value would be a finding. NaN stands for no test, and stays NaN.</summary>
    public static float[] Adjust(float[] pValues)
    {
        int[] tested = [.. Enumerable.Range(0, pValues.Length).Where(place => !float.IsNaN(pValues[place]))];
        var ascending = Array.ConvertAll(tested, place => pValues[place]);
        Array.Sort(ascending, tested);

        var rates = (float[])pValues.Clone();
        var lowest = 1.0;
        for (var rank = tested.Length; rank >= 1; rank--)
        {
            lowest = Math.Min(lowest, (double)ascending[rank - 1] * tested.Length / rank);
            rates[tested[rank - 1]] = (float)lowest;
        }

        return rates;
    }
}

using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Layout;

namespace NeuroBasis.Data.Brains.Tabular;

/// <summary>Finds the columns that are used as voxels, but are unlike the others in their names or values.</summary>
internal static class OddVoxels
{
    private const int FewestInSeries = 6;
    private const int FewestImages = 6;

    /// <summary>Only a few can be the odd ones: at most one in this many.</summary>
    private const int Rarity = 4;

    /// <summary>Null if no column stands out.</summary>
    public static string? Warning(string path, IReadOnlyList<string>? names, IReadOnlyList<double[]> images)
    {
        // Constant columns are dropped later anyway.
        var varying = Enumerable.Range(0, images[0].Length)
            .Where(voxel => images.Any(image => !image[voxel].Equals(images[0][voxel]))).ToList();
        List<int> IfFew(IEnumerable<int> voxels) => voxels.ToList() is var odd && odd.Count * Rarity <= varying.Count ? odd : [];

        var reasons = new SortedDictionary<int, string>();
        if (names is not null)
        {
            var series = names.Select(name => Headings.Series(name) ?? name).ToList();
            var sizes = series.CountBy(name => name).ToDictionary();
            if (varying.Count(voxel => sizes[series[voxel]] >= FewestInSeries) * Rarity >= (Rarity - 1) * varying.Count)
            {
                IfFew(varying.Where(voxel => sizes[series[voxel]] == 1))
                    .ForEach(voxel => reasons[voxel] = "named unlike the others");
            }
        }

        if (images.Count >= FewestImages)
        {
            IfFew(varying.Where(voxel => images.All(image => double.IsInteger(image[voxel]) || double.IsNaN(image[voxel]))))
                .ForEach(voxel => reasons[voxel] = "whole numbers only");
        }

        // Among a dozen images, a voxel rises throughout once in half a billion times.
        if (images.Count >= 2 * FewestImages)
        {
            IfFew(varying.Where(voxel => images.Zip(images.Skip(1)).All(pair => pair.First[voxel] < pair.Second[voxel])))
                .ForEach(voxel => reasons[voxel] = "rising in every row");
        }

        string Label(int voxel) => names is null ? $"column {voxel + 1}" : Names.Quote(names[voxel]);
        var listed = reasons.Select(odd => $"{Label(odd.Key)} ({odd.Value})");
        return reasons.Count == 0 ? null
            : $"these columns of {Path.GetFileName(path)} are used as voxels, but do not look like them: " +
                $"{Names.List(listed, text => text)}. Remove any that is no voxel.";
    }
}

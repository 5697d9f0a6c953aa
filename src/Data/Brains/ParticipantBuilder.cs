using System.Numerics.Tensors;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains;

/// <summary>Turns a file's presentations into a study's participant.</summary>
internal static class ParticipantBuilder
{
    /// <summary>Presentations of other stimuli are ignored. <paramref name="warnings"/> also receives the file's own.</summary>
    public static Participant Build(string name, RawResponses raw, IReadOnlyList<string> stimuli, ICollection<string> warnings)
    {
        foreach (var warning in raw.Warnings)
        {
            warnings.Add($"{name}: {warning}");
        }

        var shown = GroupByStimulus(raw, stimuli);
        var kept = UsableVoxels(name, raw, shown, warnings);
        return new Participant(name, kept.Length, CentredAverages(shown, kept))
        {
            Presentations = SinglePresentations(name, shown, kept, warnings),
            Grid = raw.Grid is { } grid ? grid with { Cells = [.. kept.Select(voxel => grid.Cells[voxel])] } : null,
            Regions = raw.Regions is { } regions ? regions with { OfVoxel = [.. kept.Select(at => regions.OfVoxel[at])] } : null,
        };
    }

    private static double[][][] GroupByStimulus(RawResponses raw, IReadOnlyList<string> stimuli)
    {
        var rows = Enumerable.Range(0, raw.Stimuli.Count).ToLookup(row => raw.Stimuli[row], Names.Comparer);
        string[] missing = [.. stimuli.Where(stimulus => !rows.Contains(stimulus))];
        if (missing.Length > 0)
        {
            throw new InputException(
                $"{raw.Origin} has no image of {Names.List(missing, name => Names.WithNear(name, raw.Stimuli.Distinct()))}.");
        }

        foreach (var row in stimuli.SelectMany(stimulus => rows[stimulus]).Where(row => !raw.Images[row].Any(double.IsFinite)))
        {
            throw new InputException(
                $"{raw.Origin}: presentation {row + 1} ('{raw.Stimuli[row]}') has no values at all. Remove it from the file.");
        }

        return [.. stimuli.Select(stimulus => rows[stimulus].Select(row => raw.Images[row]).ToArray())];
    }

    private static int[] UsableVoxels(string name, RawResponses raw, double[][][] shown, ICollection<string> warnings)
    {
        var count = shown[0][0].Length;
        var (average, single, averaged) = (new double[count], new Extremes(count), new Extremes(count));
        foreach (var images in shown)
        {
            Array.ForEach(images, single.Add);
            Average(images, average);
            averaged.Add(average);
        }

        // Means of a constant can differ in the last bit, so the single presentations are checked too.
        int[] finite = [.. Enumerable.Range(0, count).Where(single.IsFinite)];
        int[] kept = [.. finite.Where(voxel => single.Varies(voxel) && averaged.Varies(voxel))];
        var causes = $"{count - finite.Length} with a missing or infinite value, {finite.Length - kept.Length} constant";
        if (kept.Length == 0)
        {
            throw new InputException($"{raw.Origin}: none of its {count} voxels can be used ({causes}).");
        }

        if (kept.Length < count)
        {
            warnings.Add($"{name}: dropped {count - kept.Length} of {count} voxels ({causes}).");
        }

        return kept;
    }

    private static double[] CentredAverages(double[][][] shown, int[] kept)
    {
        var images = new double[shown.Length * kept.Length];
        var (average, mean) = (new double[shown[0][0].Length], new double[kept.Length]);
        for (var stimulus = 0; stimulus < shown.Length; stimulus++)
        {
            Average(shown[stimulus], average);
            var image = images.AsSpan(stimulus * kept.Length, kept.Length);
            for (var voxel = 0; voxel < kept.Length; voxel++)
            {
                image[voxel] = average[kept[voxel]];
            }

            TensorPrimitives.Add(mean, image, mean);
        }

        TensorPrimitives.Divide(mean, shown.Length, mean);
        for (var start = 0; start < images.Length; start += kept.Length)
        {
            var image = images.AsSpan(start, kept.Length);
            TensorPrimitives.Subtract(image, mean, image);
        }

        return images;
    }

    private static float[][] SinglePresentations(string name, double[][][] shown, int[] kept, ICollection<string> warnings)
    {
        var (fewest, most) = (shown.Min(images => images.Length), shown.Max(images => images.Length));
        if (fewest < most)
        {
            warnings.Add($"{name}: stimuli were shown {fewest} to {most} times. Averages use every presentation; " + (fewest < 2
                ? "voxel stability needs two of each stimulus, so all voxels are used."
                : $"voxel stability uses the first {fewest} of each stimulus."));
        }

        var presentations = new float[fewest < 2 ? 0 : fewest][];
        for (var round = 0; round < presentations.Length; round++)
        {
            var values = presentations[round] = new float[shown.Length * kept.Length];
            for (var stimulus = 0; stimulus < shown.Length; stimulus++)
            {
                var image = shown[stimulus][round];
                for (var voxel = 0; voxel < kept.Length; voxel++)
                {
                    values[(stimulus * kept.Length) + voxel] = (float)image[kept[voxel]];
                }
            }
        }

        return presentations;
    }

    private static void Average(double[][] images, double[] average)
    {
        Array.Clear(average);
        foreach (var image in images)
        {
            TensorPrimitives.Add(average, image, average);
        }

        TensorPrimitives.Divide(average, images.Length, average);
    }

    /// <summary>Each voxel's least and greatest value. One NaN makes both NaN.</summary>
    private sealed class Extremes(int count)
    {
        private readonly double[] _least = [.. Enumerable.Repeat(double.PositiveInfinity, count)];
        private readonly double[] _greatest = [.. Enumerable.Repeat(double.NegativeInfinity, count)];

        public void Add(double[] image)
        {
            for (var voxel = 0; voxel < image.Length; voxel++)
            {
                _least[voxel] = Math.Min(_least[voxel], image[voxel]);
                _greatest[voxel] = Math.Max(_greatest[voxel], image[voxel]);
            }
        }

        // Single presentations are kept as floats, so they have to be finite as floats.
        public bool IsFinite(int voxel) => float.IsFinite((float)_least[voxel]) && float.IsFinite((float)_greatest[voxel]);

        public bool Varies(int voxel) => _least[voxel] < _greatest[voxel];
    }
}

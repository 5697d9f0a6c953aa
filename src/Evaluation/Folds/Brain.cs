using System.Buffers;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>
/// A participant as folds see them: which voxels each fold uses, and those voxels' images. Safe to share among threads.
/// </summary>
internal sealed class Brain
{
    private readonly Lazy<VoxelStability> _stability;
    private readonly Lazy<Dense> _gram;

    /// <summary>Without repeated presentations there is no stability to choose by, and all voxels are used.</summary>
    public Brain(Participant participant, int mostVoxels)
    {
        Participant = participant;
        VoxelsPerFold = participant.Presentations.Count > 1
            ? Math.Min(mostVoxels, participant.VoxelCount)
            : participant.VoxelCount;
        _stability = new(() => new VoxelStability(participant));
        _gram = new(() => Products.Gram(CopyImages(null, new Dense(Stimuli, VoxelsPerFold), 0), new Dense()));
    }

    public Participant Participant { get; }

    public int VoxelsPerFold { get; }

    public int Stimuli => Participant.Images.Length / Participant.VoxelCount;

    /// <summary>The images' inner products over all voxels.</summary>
    public Dense WholeGram => _gram.Value;

    public void ScoreStability(Split split, Span<double> scores) => _stability.Value.Score(split, scores);

    /// <summary>The most stable voxels, ascending, with ties going to the earlier voxel. Null means all voxels.</summary>
    public int[]? ChooseVoxels(Split split)
    {
        if (VoxelsPerFold == Participant.VoxelCount)
        {
            return null;
        }

        var rented = ArrayPool<double>.Shared.Rent(Participant.VoxelCount);
        var scores = rented.AsSpan(0, Participant.VoxelCount);
        ScoreStability(split, scores);
        var chosen = Highest(scores, VoxelsPerFold);
        ArrayPool<double>.Shared.Return(rented);
        return chosen;
    }

    /// <summary>Copies the chosen voxels of every stimulus into the target, from the given column on.</summary>
    public Dense CopyImages(int[]? voxels, Dense target, int firstColumn)
    {
        for (var stimulus = 0; stimulus < target.Rows; stimulus++)
        {
            var image = Participant.Image(stimulus);
            var row = target.Row(stimulus)[firstColumn..];
            if (voxels is null)
            {
                image.CopyTo(row);
                continue;
            }

            for (var place = 0; place < voxels.Length; place++)
            {
                row[place] = image[voxels[place]];
            }
        }

        return target;
    }

    // Correlations lie in [-1, 1], so a histogram leaves only one bin to sort.
    private static int[] Highest(ReadOnlySpan<double> scores, int count)
    {
        const int Bins = 2048;
        Span<int> sizes = stackalloc int[Bins];
        foreach (var score in scores)
        {
            sizes[Bin(score)]++;
        }

        var (lastBin, above) = (Bins - 1, 0);
        while (above + sizes[lastBin] < count)
        {
            above += sizes[lastBin--];
        }

        var (chosen, filled) = (new int[count], 0);
        var borderline = new List<(double Negated, int Voxel)>(sizes[lastBin]);
        for (var voxel = 0; voxel < scores.Length; voxel++)
        {
            var bin = Bin(scores[voxel]);
            if (bin > lastBin)
            {
                chosen[filled++] = voxel;
            }
            else if (bin == lastBin)
            {
                borderline.Add((-scores[voxel], voxel));
            }
        }

        borderline.Sort();
        for (var place = 0; filled < count; place++)
        {
            chosen[filled++] = borderline[place].Voxel;
        }

        Array.Sort(chosen);
        return chosen;

        static int Bin(double score) => double.ConvertToIntegerNative<int>((score + 1.01) * 1000) & (Bins - 1);
    }
}

using System.Buffers;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Voxels;

/// <summary>
/// A participant as folds see them: which voxels each fold uses, and those voxels' images. Safe to share among threads.
/// </summary>
internal sealed class ParticipantImages
{
    // A pass over the images goes by blocks, so that it needs no copy of them all.
    private const int VoxelsPerBlock = 1000;

    private readonly Lazy<VoxelReliability> _reliability;
    private readonly Lazy<Dense> _gram;

    /// <summary>Without repeated presentations there is no reliability to choose by, and all voxels are used.</summary>
    public ParticipantImages(Participant participant, int mostVoxels)
    {
        Participant = participant;
        VoxelsPerFold = participant.Presentations.Count > 1
            ? Math.Min(mostVoxels, participant.VoxelCount)
            : participant.VoxelCount;
        _reliability = new(() => new VoxelReliability(participant));
        _gram = new(() => Gram(null, new Dense(), new Dense(), new Dense()));
    }

    public Participant Participant { get; }

    public string Name => Participant.Name;

    public int VoxelsPerFold { get; }

    public bool KeepsAllVoxels => VoxelsPerFold == Participant.VoxelCount;

    public int Stimuli => Participant.Images.Length / Participant.VoxelCount;

    /// <summary>The images' inner products over all voxels.</summary>
    public Dense WholeGram => _gram.Value;

    /// <summary>Over the training stimuli that were repeated: a single image would agree with itself.</summary>
    public void ScoreReliability(Fold fold, Span<double> scores)
    {
        int[] leftOut = [.. fold.Unseen.Union(Participant.Unrepeated)];
        _reliability.Value.Score(fold with { Training = Fold.Others(Stimuli, leftOut), HeldOut = leftOut }, scores);
    }

    /// <summary>The most reliable voxels, ascending, with ties going to the earlier voxel. Null means all voxels.</summary>
    public int[]? ChooseVoxels(Fold fold)
    {
        if (KeepsAllVoxels)
        {
            return null;
        }

        var rented = ArrayPool<double>.Shared.Rent(Participant.VoxelCount);
        var scores = rented.AsSpan(0, Participant.VoxelCount);
        ScoreReliability(fold, scores);
        var chosen = Highest(scores, VoxelsPerFold);
        ArrayPool<double>.Shared.Return(rented);
        return chosen;
    }

    /// <summary>Copies a stretch of the chosen voxels of every stimulus into the target, from the given column on.</summary>
    public void Copy(int[]? voxels, int first, int count, Dense target, int firstColumn)
    {
        for (var stimulus = 0; stimulus < target.Rows; stimulus++)
        {
            CopyImage(stimulus, voxels, first, target.Row(stimulus).Slice(firstColumn, count));
        }
    }

    /// <summary>Fills the target with a stretch of one stimulus's chosen voxels.</summary>
    public void CopyImage(int stimulus, int[]? voxels, int first, Span<double> target)
    {
        var image = Participant.Image(stimulus);
        if (voxels is null)
        {
            image.Slice(first, target.Length).CopyTo(target);
            return;
        }

        for (var place = 0; place < target.Length; place++)
        {
            target[place] = image[voxels[first + place]];
        }
    }

    /// <summary>Fills a buffer with one block of the chosen voxels after another, and gives each block's first place.</summary>
    public IEnumerable<int> Blocks(int[]? voxels, Dense block)
    {
        var count = voxels?.Length ?? Participant.VoxelCount;
        for (var first = 0; first < count; first += VoxelsPerBlock)
        {
            var width = Math.Min(VoxelsPerBlock, count - first);
            Copy(voxels, first, width, block.Reshape(Stimuli, width), 0);
            yield return first;
        }
    }

    /// <summary>The images' inner products over the chosen voxels.</summary>
    public Dense Gram(int[]? voxels, Dense block, Dense part, Dense result)
    {
        result.Reshape(Stimuli, Stimuli).Clear();
        foreach (var _ in Blocks(voxels, block))
        {
            result.Add(1, Products.Gram(block, part));
        }

        return result;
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

        var lastBin = Bins - 1;
        var above = 0;
        while (above + sizes[lastBin] < count)
        {
            above += sizes[lastBin--];
        }

        var chosen = new int[count];
        var filled = 0;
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

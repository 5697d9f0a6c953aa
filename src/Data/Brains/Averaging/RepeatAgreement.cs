using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>
/// Tests whether repeats of a stimulus agree better than images of different stimuli. Each voxel's odd presentations are
/// correlated with its even ones, over the stimuli: once as they are named, and again with the names shifted.
/// </summary>
internal static class RepeatAgreement
{
    private const int FewestStimuli = 10;
    private const int MostShifts = 24;
    private const int Stretch = 512;

    /// <summary>The mean correlation stands out beyond this many deviations of the shifted ones.</summary>
    private const double BroadBound = 2.5;

    /// <summary>The same for the few best voxels, whose statistic has a longer tail.</summary>
    private const double FocalBound = 4;

    /// <summary>Far beyond chance, at which the remaining voxels need not be looked at.</summary>
    private const double Certain = 15;

    /// <summary>False where there is too little to judge by.</summary>
    public static bool IsLacking(Participant participant)
    {
        int[] stimuli =
            [.. Enumerable.Range(0, participant.Images.Length / participant.VoxelCount).Except(participant.Unrepeated)];
        if (participant.Presentations.Count < 2 || stimuli.Length < FewestStimuli)
        {
            return false;
        }

        var shifts = Math.Min(stimuli.Length, MostShifts + 1);
        var (broad, focal) = (new double[shifts], new double[shifts]);
        var (odd, even) = (new double[stimuli.Length * Stretch], new double[stimuli.Length * Stretch]);
        for (var start = 0; start < participant.VoxelCount && !(Excess(broad) > Certain); start += Stretch)
        {
            var width = Math.Min(Stretch, participant.VoxelCount - start);
            Half(participant, stimuli, firstRound: 0, start, width, odd);
            Half(participant, stimuli, firstRound: 1, start, width, even);
            for (var shift = 0; shift < shifts; shift++)
            {
                foreach (var correlation in Correlations(odd, even, stimuli.Length, width, shift))
                {
                    broad[shift] += correlation;
                    focal[shift] += Math.Pow(Math.Max(0, correlation), 6);
                }
            }
        }

        // With a handful of voxels, even a clear agreement is within chance.
        return Excess(broad) < BroadBound && Excess(focal) < FocalBound && broad[0] / participant.VoxelCount < 0.3;
    }

    /// <summary>How far the first entry lies above the others, in their standard deviations.</summary>
    private static double Excess(double[] statistics) =>
        (statistics[0] - TensorPrimitives.Average<double>(statistics.AsSpan(1)))
        / TensorPrimitives.StdDev<double>(statistics.AsSpan(1));

    /// <summary>Sums every second presentation, and gives each voxel mean zero and length one over the stimuli.</summary>
    private static void Half(Participant participant, int[] stimuli, int firstRound, int start, int width, double[] half)
    {
        var (means, lengths, widened) = (new double[width], new double[width], new double[width]);
        Array.Clear(half);
        for (var row = 0; row < stimuli.Length; row++)
        {
            var image = half.AsSpan(row * Stretch, width);
            for (var round = firstRound; round < participant.Presentations.Count; round += 2)
            {
                var shown = participant.Presentations[round].AsSpan((stimuli[row] * participant.VoxelCount) + start, width);
                TensorPrimitives.ConvertTruncating<float, double>(shown, widened);
                TensorPrimitives.Add(image, widened, image);
            }

            TensorPrimitives.MultiplyAdd(image, 1.0 / stimuli.Length, means, means);
        }

        for (var row = 0; row < stimuli.Length; row++)
        {
            var image = half.AsSpan(row * Stretch, width);
            TensorPrimitives.Subtract(image, means, image);
            TensorPrimitives.MultiplyAdd(image, image, lengths, lengths);
        }

        var scales = Array.ConvertAll(lengths, squared => squared > 0 ? 1 / Math.Sqrt(squared) : 0);
        for (var row = 0; row < stimuli.Length; row++)
        {
            TensorPrimitives.Multiply(half.AsSpan(row * Stretch, width), scales, half.AsSpan(row * Stretch));
        }
    }

    private static double[] Correlations(double[] odd, double[] even, int stimuli, int width, int shift)
    {
        var sums = new double[width];
        for (var row = 0; row < stimuli; row++)
        {
            TensorPrimitives.MultiplyAdd(
                odd.AsSpan(row * Stretch, width), even.AsSpan((row + shift) % stimuli * Stretch, width), sums, sums);
        }

        return sums;
    }
}

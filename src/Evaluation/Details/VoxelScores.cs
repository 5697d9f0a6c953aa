using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Details;

/// <summary>How well held-out predictions follow each voxel, summed up one stimulus at a time.</summary>
internal sealed class VoxelScores(int voxels)
{
    private const int FewestStimuli = 5;

    private readonly Sums[] _sums = new Sums[voxels];

    /// <summary>The correlation of observed values with predictions less the training mean, which would bias it down.</summary>
    public float[] Correlations => Array.ConvertAll(_sums, sums => sums.Count < FewestStimuli ? float.NaN : (float)(
        (sums.Product - (sums.Observed * sums.Predicted / sums.Count)) / Math.Sqrt(
            (sums.ObservedSquare - (sums.Observed * sums.Observed / sums.Count))
            * (sums.PredictedSquare - (sums.Predicted * sums.Predicted / sums.Count)))));

    /// <summary>The share of the training mean's squared error that the predictions remove.</summary>
    public float[] RSquared =>
        Array.ConvertAll(_sums, sums => sums.Count < FewestStimuli ? float.NaN : (float)(1 - (sums.Error / sums.ErrorOfMean)));

    /// <summary>For each of the <see cref="Correlations"/>.</summary>
    public float[] PValues(CorrelationTest test) =>
        [.. Correlations.Zip(_sums, (correlation, sums) => (float)test.PValue(correlation, (int)sums.Count))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int voxel, double observed, double predicted, double trainingMean)
    {
        ref var sums = ref _sums[voxel];
        var deviation = predicted - trainingMean;
        sums.Count++;
        sums.Observed += observed;
        sums.Predicted += deviation;
        sums.ObservedSquare += observed * observed;
        sums.PredictedSquare += deviation * deviation;
        sums.Product += observed * deviation;
        sums.Error += (observed - predicted) * (observed - predicted);
        sums.ErrorOfMean += (observed - trainingMean) * (observed - trainingMean);
    }

    private struct Sums
    {
        public double Count, Observed, Predicted, ObservedSquare, PredictedSquare, Product, Error, ErrorOfMean;
    }
}

using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>Centres rows that are known only by their inner products.</summary>
internal static class GramCentring
{
    /// <summary>The inner products of some stimuli with the training stimuli, once the training mean is taken from all.</summary>
    public static Dense CentredOn(this Dense gram, int[] training, int[] stimuli, Dense scratch, Dense result)
    {
        // <a - m, b - m> is <a - m, b> less its mean over the training rows b.
        var withMean = WithMean(gram, training, scratch);
        result.Reshape(stimuli.Length, training.Length);
        for (var row = 0; row < stimuli.Length; row++)
        {
            Span<double> source = gram.Row(stimuli[row]), target = result.Row(row);
            for (var place = 0; place < training.Length; place++)
            {
                target[place] = source[training[place]] - withMean[training[place]];
            }

            TensorPrimitives.Subtract(target, result.RowSum(row) / training.Length, target);
        }

        return result;
    }

    /// <summary>Each held-out stimulus's squared distance from the training mean.</summary>
    public static double[] Baselines(this Dense gram, Fold fold, Dense scratch)
    {
        var withMean = WithMean(gram, fold.Training, scratch);
        var meanSquare = 0.0;
        foreach (var stimulus in fold.Training)
        {
            meanSquare += withMean[stimulus] / fold.Training.Length;
        }

        var baselines = new double[fold.HeldOut.Length];
        foreach (var (place, stimulus) in fold.HeldOut.Index())
        {
            baselines[place] = Math.Max(0, gram[stimulus, stimulus] - (2 * withMean[stimulus]) + meanSquare);
        }

        return baselines;
    }

    /// <summary>Each stimulus's inner product with the training mean.</summary>
    private static Span<double> WithMean(Dense gram, int[] training, Dense scratch)
    {
        var withMean = scratch.Reshape(1, gram.Columns).Clear().Row(0);
        foreach (var stimulus in training)
        {
            TensorPrimitives.Add(withMean, gram.Row(stimulus), withMean);
        }

        TensorPrimitives.Divide(withMean, training.Length, withMean);
        return withMean;
    }
}

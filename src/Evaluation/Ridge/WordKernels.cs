using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>
/// The inner products of the held-out stimuli and the other words with the training stimuli, as ridge sees them.
/// </summary>
internal sealed class WordKernels
{
    private readonly CentredRows _columns = new();
    private readonly Dense _stimuli = new();
    private readonly Dense _words = new();
    private readonly Dense _weighted = new();

    public Dense HeldOut { get; } = new();

    public Dense Others { get; } = new();

    public WordKernels Load(ScaledFeatures features, int[]? basis, Fold fold)
    {
        var stimuli = basis is null ? features.Cells : _stimuli.SetColumns(features.Cells, basis);
        var words = basis is null ? features.OtherWords! : _words.SetColumns(features.OtherWords!, basis);
        _columns.Load(stimuli, fold.Training, [], standardize: true);

        // The factors go on the training rows once more, which saves a standardised copy of all the other words.
        _weighted.SetScaledColumns(_columns.Training, _columns.Factors);
        double[] ofMean =
            [.. Enumerable.Range(0, _weighted.Rows).Select(row => -TensorPrimitives.Dot(_columns.Means, _weighted.Row(row)))];
        Products.MultiplyTranspose(new Dense().SetRows(stimuli, fold.HeldOut), _weighted, HeldOut).AddToRows(ofMean);
        Products.MultiplyTranspose(words, _weighted, Others).AddToRows(ofMean);
        return this;
    }
}

using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>
/// Ridge on the kernel K = X X', for many columns. A penalty's error costs an inverse and a product, so it is computed only
/// where no bound rules the penalty out.
/// </summary>
internal sealed class KernelRidge : FoldRidge
{
    private readonly Cholesky _cholesky = new();
    private readonly Dense _kernel = new();
    private readonly Dense _heldOutKernel = new();
    private readonly Dense _work = new();
    private readonly PenaltyCache _errorWeights;
    private readonly PairBounds _pairBounds = new();
    private bool _isBounded;
    private double _lift;
    private int? _factoredStep;

    public KernelRidge() => _errorWeights = new(FillErrorWeights);

    /// <param name="columns">Standardised on the fold's training rows.</param>
    /// <param name="fold">The fold.</param>
    /// <param name="wholeTable">If two stimuli are held out of a table that many folds share, its fit on all stimuli.</param>
    public KernelRidge Load(CentredRows columns, Fold fold, WholeTableRidge? wholeTable = null)
    {
        Products.Gram(columns.Training, _kernel);
        Products.MultiplyTranspose(columns.HeldOut, columns.Training, _heldOutKernel);
        Prepare(fold);
        if (wholeTable is not null)
        {
            _pairBounds.Begin(wholeTable, columns, fold);
            _isBounded = true;
        }

        return this;
    }

    /// <summary>From the inner products of all stimuli's features, which are centred and not standardised.</summary>
    public KernelRidge Load(Dense kernel, Fold fold)
    {
        kernel.CentredOn(fold.Training, fold.Training, _work, _kernel);
        kernel.CentredOn(fold.Training, fold.HeldOut, _work, _heldOutKernel);
        Prepare(fold);
        return this;
    }

    public override int ChoosePenalty(Dense imageGram, ParticipantImages participant)
    {
        Span<ErrorBounds> bounds = stackalloc ErrorBounds[Penalties.Count];
        bounds.Fill(ErrorBounds.Unknown);
        if (!_isBounded || !participant.KeepsAllVoxels)
        {
            return Penalties.Best(bounds, Exact);
        }

        _pairBounds.Bound(imageGram, bounds);
        return _pairBounds.NarrowsCheaply ? Penalties.Best(bounds, _pairBounds.Narrow, Exact) : Penalties.Best(bounds, Exact);

        ErrorBounds Exact(int step)
        {
            var error = Error(step, imageGram);
            return new ErrorBounds(error, error);
        }
    }

    /// <summary>The sum of the training rows' squared leave-one-out residuals.</summary>
    public double Error(int step, Dense imageGram) => _errorWeights[step].Dot(imageGram);

    // The inverse has the constant vector as an eigenvector, which the unpenalised intercept takes away.
    public override Dense ResidualMap(int step, Dense result)
    {
        var (penalty, size) = (Penalties.At(step), _kernel.Rows);
        return Factor(step).Invert(result).Scale(penalty).AddToAll(-penalty / (size * (penalty + (size * _lift))));
    }

    protected override void FillHeldOutWeights(int step, Dense result) =>
        Factor(step).DivideByLower(Factor(step).DivideByUpper(result.CopyFrom(_heldOutKernel)));

    private void Prepare(Fold fold)
    {
        Begin(fold);
        _errorWeights.Forget();
        (_factoredStep, _isBounded) = (null, false);

        // Centring left the constant vector an eigenvalue of zero. Lifted to the mean eigenvalue, it costs no digits.
        _lift = (1 + (_kernel.Trace() / _kernel.Rows)) / _kernel.Rows;
        _kernel.AddToAll(_lift);
    }

    private Cholesky Factor(int step)
    {
        if (step != _factoredStep)
        {
            _cholesky.Factor(_kernel, jitter: Penalties.At(step) / _kernel.Trace());
            _factoredStep = step;
        }

        return _cholesky;
    }

    // With the leave-one-out map P, the error is the inner product of G with P P'.
    private void FillErrorWeights(int step, Dense result)
    {
        FillLeaveOneOutMap(step, _work);
        Products.Gram(_work, result);
    }
}

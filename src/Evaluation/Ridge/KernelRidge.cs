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
    private readonly StandardizedKernel _kernel = new();
    private readonly Dense _work = new();
    private readonly Dense _residualMap = new();
    private readonly Dense _line = new();
    private readonly PenaltyCache _errorWeights;
    private readonly PenaltyCache _leaveOneOutMaps;
    private readonly PairBounds _pairBounds = new();
    private bool _isBounded;
    private bool _narrows;
    private double _lift;
    private int? _factoredStep;

    public KernelRidge()
    {
        _errorWeights = new(FillErrorWeights);
        _leaveOneOutMaps = new(FillLeaveOneOutMap);
    }

    private Dense Kernel => _kernel.Training;

    /// <summary>From stimuli by columns, of which there is at least one.</summary>
    public KernelRidge Load(Dense table, Fold fold)
    {
        _kernel.Load(table, fold);
        Prepare(fold);
        return this;
    }

    /// <summary>The same for a pair held out of a table that many folds share. The whole table's fit bounds the errors.</summary>
    public KernelRidge LoadWithBounds(Dense table, WholeTableRidge wholeFit, Fold fold, int participants)
    {
        Load(table, fold);
        _pairBounds.Begin(wholeFit, _kernel.Factors, fold);
        _isBounded = true;
        _narrows = _pairBounds.NarrowsCheaply(participants);
        return this;
    }

    /// <summary>From the inner products of all stimuli's features, which are centred and not standardised.</summary>
    public KernelRidge LoadKernel(Dense kernel, Fold fold)
    {
        kernel.CentredOn(fold.Training, fold.Training, _work, Kernel);
        kernel.CentredOn(fold.Training, fold.HeldOut, _work, _kernel.HeldOut);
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
        return _narrows ? Penalties.Best(bounds, _pairBounds.Narrow, Exact) : Penalties.Best(bounds, Exact);

        ErrorBounds Exact(int step) => ErrorBounds.Exactly(Error(step, imageGram));
    }

    /// <summary>The sum of the training rows' squared leave-one-out residuals.</summary>
    public double Error(int step, Dense imageGram) => _errorWeights[step].Dot(imageGram);

    // The inverse has the constant vector as an eigenvector, which the unpenalised intercept takes away.
    public override Dense ResidualMap(int step, Dense result)
    {
        var penalty = Penalties.At(step);
        var size = Kernel.Rows;
        return Factor(step).Invert(result).Scale(penalty).AddToAll(-penalty / (size * (penalty + (size * _lift))));
    }

    public override Dense LeaveOneOutResiduals(int step, Dense responses, Dense result) =>
        Products.TransposeMultiply(_leaveOneOutMaps[step], responses, result);

    protected override void FillHeldOutWeights(int step, Dense result) =>
        Factor(step).DivideByLower(Factor(step).DivideByUpper(result.CopyFrom(_kernel.HeldOut)));

    private void Prepare(Fold fold)
    {
        Begin(fold);
        _errorWeights.Forget();
        _leaveOneOutMaps.Forget();
        _factoredStep = null;
        _isBounded = false;

        // Centring left the constant vector an eigenvalue of zero. Lifted to the mean eigenvalue, it costs no digits.
        _lift = (1 + (Kernel.Trace() / Kernel.Rows)) / Kernel.Rows;
        Kernel.AddToAll(_lift);
    }

    private Cholesky Factor(int step)
    {
        if (step != _factoredStep)
        {
            _cholesky.Factor(Kernel, jitter: Penalties.At(step) / Kernel.Trace());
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

    // Column i is training row i's leave-one-out residual, as weights on all stimuli. Leaving the row out divides its residual
    // by 1 - h_i, which is the residual map's diagonal.
    private void FillLeaveOneOutMap(int step, Dense result)
    {
        var map = ResidualMap(step, _residualMap);
        var factors = _line.Reshape(1, map.Rows).PaddedRow(0);
        for (var place = 0; place < map.Rows; place++)
        {
            factors[place] = 1 / map[place, place];
        }

        result.Reshape(Fold.Stimuli, map.Rows);
        for (var place = 0; place < map.Rows; place++)
        {
            TensorPrimitives.Multiply(map.PaddedRow(place), factors, result.PaddedRow(Fold.Training[place]));
        }

        foreach (var stimulus in Fold.Unseen)
        {
            result.Row(stimulus).Clear();
        }
    }
}

using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>Anderson acceleration of z = T(z): moves to the mix of recent images whose residuals cancel best.</summary>
internal sealed class AndersonMixer(int memory)
{
    private const double Ridge = 1e-10;

    private readonly Dense _residualSteps = new(), _imageSteps = new(), _lastResidual = new(), _lastImage = new();
    private readonly double[,] _gram = new double[memory, memory];
    private readonly Dense _normal = new();
    private readonly Cholesky _cholesky = new();
    private readonly double[] _mix = new double[memory];
    private double _lastNorm;
    private int _seen;

    public void Reset() => _seen = 0;

    /// <summary>Replaces the point z with the next one, given T(z) - z and its norm.</summary>
    public void Advance(Dense point, Dense residual, double norm)
    {
        if (_seen > 1 && !(norm <= _lastNorm))
        {
            // The mix did harm. The plain step, which never does, takes its place.
            point.CopyFrom(_lastImage);
            Reset();
            return;
        }

        point.Add(1, residual);
        var count = Math.Min(_seen, memory);
        if (count > 0)
        {
            Remember((_seen - 1) % memory, count, point, residual);
        }

        _lastResidual.CopyFrom(residual);
        _lastImage.CopyFrom(point);
        (_lastNorm, _seen) = (norm, _seen + 1);
        SolveForMix(count, residual);
        for (var i = 0; i < count; i++)
        {
            TensorPrimitives.MultiplyAdd(_imageSteps.Row(i), -_mix[i], point.Cells, point.Cells);
        }
    }

    private void Remember(int slot, int count, Dense image, Dense residual)
    {
        var step = _residualSteps.Reshape(memory, residual.Cells.Length).Row(slot);
        var imageStep = _imageSteps.Reshape(memory, residual.Cells.Length).Row(slot);
        TensorPrimitives.Subtract(residual.Cells, _lastResidual.Cells, step);
        TensorPrimitives.Subtract(image.Cells, _lastImage.Cells, imageStep);
        for (var i = 0; i < count; i++)
        {
            _gram[i, slot] = _gram[slot, i] = TensorPrimitives.Dot<double>(step, _residualSteps.Row(i));
        }

        _gram[slot, slot] += (Ridge * (_gram[slot, slot] + TensorPrimitives.SumOfSquares<double>(imageStep))) + 1e-300;
    }

    private void SolveForMix(int count, Dense residual)
    {
        _normal.Reshape(count, count);
        for (var i = 0; i < count; i++)
        {
            _mix[i] = TensorPrimitives.Dot<double>(_residualSteps.Row(i), residual.Cells);
            for (var j = 0; j < count; j++)
            {
                _normal[i, j] = _gram[i, j];
            }
        }

        _cholesky.Factor(_normal, 0).Solve(_mix.AsSpan(0, count));
    }
}

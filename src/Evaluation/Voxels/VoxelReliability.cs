using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Voxels;

/// <summary>
/// Each voxel's mean Pearson correlation between presentations, over a fold's training stimuli. Sums over all stimuli are
/// taken once, and a fold subtracts its held-out rows from them.
/// </summary>
internal sealed class VoxelReliability
{
    // If less than this share of a sum of squares is left after subtracting, too few of its digits are, so it is recomputed.
    private const double TrustedShare = 1e-5;

    // Voxels are read a stretch at a time. Its rows lie a cache line further apart, or they would evict each other.
    private const int Stretch = 256;
    private const int RowStep = Stretch + 8;
    private const int StimuliAtOnce = 16;

    private readonly IReadOnlyList<float[]> _presentations;
    private readonly int _voxels;
    private readonly int _stimuli;

    // For each vector of voxels: every presentation's mean, then the lower triangle of their centred cross products.
    private readonly Vector<double>[] _sums;

    public VoxelReliability(Participant participant)
    {
        (_presentations, _voxels) = (participant.Presentations, participant.VoxelCount);
        _stimuli = participant.Images.Length / _voxels;
        _sums = new Vector<double>[(_voxels + Lanes - 1) / Lanes * SumsPerVector];
        AveragePresentations();
        var chunks = Enumerable.Range(0, _stimuli).Chunk(StimuliAtOnce).ToList();
        var (rows, centred) = (new double[Repeats * StimuliAtOnce * RowStep], new Vector<double>[Repeats * StimuliAtOnce]);
        for (var start = 0; start < _voxels; start += Stretch)
        {
            foreach (var stimuli in chunks)
            {
                Widen(stimuli, start, rows);
                for (var at = 0; at < Stretch && start + at < _voxels; at += Lanes)
                {
                    AddProducts(rows.AsSpan(at), stimuli.Length, centred, SumsAt(start + at));
                }
            }
        }
    }

    private static int Lanes => Vector<double>.Count;

    private int Repeats => _presentations.Count;

    private int SumsPerVector => Repeats + (Repeats * (Repeats + 1) / 2);

    /// <summary>Writes one score per voxel. A presentation that is constant in training correlates 0 with the others.</summary>
    public void Score(Fold fold, Span<double> scores)
    {
        var rows = new double[Repeats * fold.HeldOut.Length * RowStep];
        var weights = new Vector<double>[Repeats];
        var weighted = new Vector<double>[fold.HeldOut.Length];
        Span<double> lanes = stackalloc double[Lanes];
        for (var start = 0; start < _voxels; start += Stretch)
        {
            Widen(fold.HeldOut, start, rows);
            for (var at = 0; at < Stretch && start + at < _voxels; at += Lanes)
            {
                Downdate(rows, at, SumsAt(start + at), weights, weighted).CopyTo(lanes);
                for (int lane = 0, voxel = start + at; lane < Lanes && voxel < _voxels; lane++, voxel++)
                {
                    scores[voxel] = double.IsNaN(lanes[lane]) ? ScoreDirectly(fold.Training, voxel) : lanes[lane];
                }
            }
        }
    }

    private Span<Vector<double>> SumsAt(int voxel) => _sums.AsSpan(voxel / Lanes * SumsPerVector, SumsPerVector);

    // Lays a stretch of voxels out by presentation, then stimulus.
    private void Widen(int[] stimuli, int start, Span<double> rows)
    {
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            for (var row = 0; row < stimuli.Length; row++)
            {
                var source = _presentations[repeat].AsSpan((stimuli[row] * _voxels) + start, Math.Min(Stretch, _voxels - start));
                TensorPrimitives.ConvertTruncating(source, rows[(((repeat * stimuli.Length) + row) * RowStep)..]);
            }
        }
    }

    private void AveragePresentations()
    {
        double[] image = new double[_voxels + Lanes], sums = new double[image.Length];
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            Array.Clear(sums);
            for (var stimulus = 0; stimulus < _stimuli; stimulus++)
            {
                var shown = _presentations[repeat].AsSpan(stimulus * _voxels, _voxels);
                TensorPrimitives.ConvertTruncating<float, double>(shown, image);
                TensorPrimitives.Add<double>(sums, image, sums);
            }

            for (var voxel = 0; voxel < _voxels; voxel += Lanes)
            {
                SumsAt(voxel)[repeat] = new Vector<double>(sums, voxel) / _stimuli;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(ReadOnlySpan<double> rows, int stimuli, Span<Vector<double>> centred, Span<Vector<double>> sums)
    {
        for (int repeat = 0, repeats = Repeats, product = repeats; repeat < repeats; repeat++)
        {
            var own = centred.Slice(repeat * StimuliAtOnce, StimuliAtOnce);
            for (var row = 0; row < own.Length; row++)
            {
                var at = ((repeat * stimuli) + row) * RowStep;
                own[row] = row < stimuli ? new Vector<double>(rows[at..]) - sums[repeat] : default;
            }

            for (var other = 0; other <= repeat; other++, product++)
            {
                var theirs = centred.Slice(other * StimuliAtOnce, StimuliAtOnce);
                Vector<double> even = sums[product], odd = default;
                for (var row = 0; row < StimuliAtOnce; row += 2)
                {
                    even = Vector.MultiplyAddEstimate(own[row], theirs[row], even);
                    odd = Vector.MultiplyAddEstimate(own[row + 1], theirs[row + 1], odd);
                }

                sums[product] = even + odd;
            }
        }
    }

    // With held-out values a_i, centred on all stimuli, and their sum S, the t training rows' cross product is
    // Q_rs - sum_i a_ir a_is - S_r S_s / t. The score weighs it by w_r w_s, with w_r = 1 / sqrt of its value for s = r.
    // Returns NaN where that loses too many digits.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double> Downdate(
        double[] rows, int at, ReadOnlySpan<Vector<double>> sums, Span<Vector<double>> weights, Span<Vector<double>> weighted)
    {
        int repeats = Repeats, product = repeats, heldOut = weighted.Length;
        var perRow = new Vector<double>(1.0 / (_stimuli - heldOut));
        Vector<double> total = default, selfTerms = default;
        weighted.Clear();
        for (var repeat = 0; repeat < repeats; repeat++, product++)
        {
            Vector<double> crossed = default, sum = default, removed = default, mean = sums[repeat];
            for (var other = 0; other < repeat; other++, product++)
            {
                crossed += sums[product] * weights[other];
            }

            var first = (repeat * heldOut * RowStep) + at;
            for (var row = 0; row < heldOut; row++)
            {
                var value = new Vector<double>(rows, first + (row * RowStep)) - mean;
                sum += value;
                removed += value * value;
            }

            removed += sum * sum * perRow;
            var left = sums[product] - removed;
            var weight = weights[repeat] = Vector.ConditionalSelect(
                Vector.GreaterThan(left, sums[product] * TrustedShare), Vector<double>.One / Vector.SquareRoot(left),
                Vector.Create(double.NaN));
            total += weight * crossed;
            selfTerms += weight * weight * removed;
            for (var row = 0; row < heldOut; row++)
            {
                weighted[row] += weight * (new Vector<double>(rows, first + (row * RowStep)) - mean);
            }
        }

        Vector<double> all = default, squares = default;
        foreach (var value in weighted)
        {
            all += value;
            squares += value * value;
        }

        return ((2 * total) + selfTerms - squares - (all * all * perRow)) * (1.0 / (repeats * (repeats - 1)));
    }

    // For unit vectors z_r, the sum of z_r'z_s over r != s is ||sum z_r||^2 less their number.
    private double ScoreDirectly(int[] training, int voxel)
    {
        var (total, varying) = (new double[training.Length], 0);
        foreach (var presentation in _presentations)
        {
            var values = Array.ConvertAll(training, stimulus => (double)presentation[(stimulus * _voxels) + voxel]);
            if (values.Length > 0 && values.AsSpan().ContainsAnyExcept(values[0]))
            {
                TensorPrimitives.Subtract(values, values.Average(), values);
                TensorPrimitives.MultiplyAdd(values, 1 / Math.Sqrt(values.Sum(value => value * value)), total, total);
                varying++;
            }
        }

        return (total.Sum(value => value * value) - varying) / (Repeats * (Repeats - 1));
    }
}

using NeuroBasis.Data.Brains.Images;

namespace NeuroBasis.Data.Brains.Runs;

/// <summary>Measures how much of a voxel's variance lies between runs, on an even sample of the voxels.</summary>
internal sealed class RunOffsets
{
    private const int MostVoxels = 512;

    private readonly int[] _runOf;
    private readonly int[] _lengths;
    private readonly int _step;
    private readonly double[,] _sums;
    private readonly double[] _squares;

    public RunOffsets(IReadOnlyList<Trial> trials, int voxels)
    {
        var runs = trials.CountBy(trial => trial.Run ?? "").Index().ToDictionary(run => run.Item.Key);
        _runOf = [.. trials.Select(trial => runs[trial.Run ?? ""].Index)];
        _lengths = [.. runs.Values.Select(run => run.Item.Value)];
        _step = ((voxels - 1) / MostVoxels) + 1;
        _squares = new double[((voxels - 1) / _step) + 1];
        _sums = new double[runs.Count, _squares.Length];
    }

    public void Add(ImagePart part)
    {
        var values = part.Values.Span;
        for (var sample = (part.Start + _step - 1) / _step; sample * _step < part.Start + values.Length; sample++)
        {
            var value = values[(sample * _step) - part.Start];
            _sums[_runOf[part.Image], sample] += value;
            _squares[sample] += value * value;
        }
    }

    /// <summary>The median voxel's omega squared, which is near zero for runs that differ by chance alone.</summary>
    public double Share()
    {
        var shares = Enumerable.Range(0, _lengths.Length > 1 ? _squares.Length : 0)
            .Select(ShareAt).Where(double.IsFinite).Order().ToList();
        return shares.Count == 0 ? 0 : shares[shares.Count / 2];
    }

    private double ShareAt(int sample)
    {
        var (runs, trials) = (Enumerable.Range(0, _lengths.Length), _runOf.Length);
        var ofMean = Math.Pow(runs.Sum(run => _sums[run, sample]), 2) / trials;
        var total = _squares[sample] - ofMean;
        var between = runs.Sum(run => Math.Pow(_sums[run, sample], 2) / _lengths[run]) - ofMean;
        var within = (total - between) / (trials - _lengths.Length);
        return total > 1e-12 * ofMean ? (between - ((_lengths.Length - 1) * within)) / (total + within) : double.NaN;
    }
}

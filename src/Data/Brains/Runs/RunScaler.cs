using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Runs;

/// <summary>Centres or z-scores each voxel within one run.</summary>
internal sealed class RunScaler(int voxels)
{
    private readonly int[] _counts = new int[voxels];
    private readonly double[] _means = new double[voxels];
    private readonly double[] _squares = new double[voxels];

    public static void Check(Recording recording)
    {
        if (recording.Trials[0].Run is null)
        {
            throw new InputException(
                $"--normalize-runs needs each image's run, and {recording.Origin} does not give it. Give a file per run, " +
                "or add a column 'run' to the table or to the file of names.");
        }

        if (recording.Trials.GroupBy(trial => trial.Run).FirstOrDefault(run => run.Count() == 1) is { } lone)
        {
            throw new InputException(
                $"--normalize-runs would leave nothing of '{lone.First().Stimulus}' in {recording.Origin}, whose image is the " +
                "only one of its run. Check the runs.");
        }
    }

    /// <summary>Reads the files of each run twice, so that no more than their means and spreads are ever held.</summary>
    public static IEnumerable<ImagePart> Normalize(
        IReadOnlyList<Trial> trials, int voxels, RunNormalization kind, Func<int, IEnumerable<ImagePart>> readSeries)
    {
        var spare = new Stack<RunScaler>();
        foreach (var batch in Batches(trials))
        {
            var series = batch.Select(trial => trial.Series).Distinct().ToList();
            var scalers = batch.Select(trial => trial.Run!).Distinct()
                .ToDictionary(run => run, _ => spare.TryPop(out var used) ? used.Cleared() : new RunScaler(voxels));
            foreach (var part in series.SelectMany(readSeries))
            {
                scalers[trials[part.Image].Run!].Add(part);
            }

            foreach (var part in series.SelectMany(readSeries))
            {
                scalers[trials[part.Image].Run!].Scale(part, kind);
                yield return part;
            }

            scalers.Values.ToList().ForEach(spare.Push);
        }
    }

    /// <summary>Cuts the trials wherever neither a file nor a run goes on.</summary>
    private static IEnumerable<List<Trial>> Batches(IReadOnlyList<Trial> trials)
    {
        var lastSeries = trials.GroupBy(trial => trial.Run!).ToDictionary(run => run.Key, run => run.Last().Series);
        var (batch, end) = (new List<Trial>(), trials[0].Series);
        foreach (var trial in trials)
        {
            if (trial.Series > end)
            {
                yield return batch;
                batch = [];
            }

            batch.Add(trial);
            end = Math.Max(end, lastSeries[trial.Run!]);
        }

        yield return batch;
    }

    private RunScaler Cleared()
    {
        Array.Clear(_counts);
        Array.Clear(_means);
        Array.Clear(_squares);
        return this;
    }

    // Welford's update, which keeps a constant voxel's spread exactly zero.
    private void Add(ImagePart part)
    {
        var values = part.Values.Span;
        for (int index = 0, voxel = part.Start; index < values.Length; index++, voxel++)
        {
            if (double.IsFinite(values[index]))
            {
                var step = values[index] - _means[voxel];
                _means[voxel] += step / ++_counts[voxel];
                _squares[voxel] += step * (values[index] - _means[voxel]);
            }
        }
    }

    private void Scale(ImagePart part, RunNormalization kind)
    {
        var values = part.Values.Span;
        for (int index = 0, voxel = part.Start; index < values.Length; index++, voxel++)
        {
            values[index] -= _means[voxel];
            if (kind == RunNormalization.ZScore && _squares[voxel] > 0)
            {
                values[index] /= Math.Sqrt(_squares[voxel] / _counts[voxel]);
            }
        }
    }
}

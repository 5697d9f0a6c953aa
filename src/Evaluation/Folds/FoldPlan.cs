using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>A scored fit. <paramref name="Margins"/> holds every pair under the first score, then under the next.</summary>
internal readonly record struct FoldFit(double Lambda, double? Gap, int[] Words, double[] Margins);

/// <summary>The analyses that one pass over the folds runs. A fold's fits depend on no other fold.</summary>
internal sealed class FoldPlan
{
    private readonly Experiment _experiment;
    private readonly IReadOnlyList<Analysis> _analyses;
    private readonly Score[][] _scores;

    public FoldPlan(Experiment experiment, IEnumerable<Analysis> analyses)
    {
        (_experiment, _analyses, HeldOut) = (experiment, [.. analyses], experiment.HeldOut);
        Outputs = [.. _analyses.SelectMany(analysis => analysis.Outputs)];
        _scores = [.. Outputs.Select(output => experiment.Scores.Where(score => output.IsRidge || !score.NeedsRidge).ToArray())];
    }

    /// <summary>Each fold's held-out stimuli.</summary>
    public IReadOnlyList<int[]> HeldOut { get; init; }

    /// <summary>One entry per fit of a fold, in order.</summary>
    public IReadOnlyList<Output> Outputs { get; }

    public int MarginCount(int fold, int output) => Pair.CountWithin(HeldOut[fold].Length) * _scores[output].Length;

    public PreparedFold Prepare(int fold) =>
        PreparedFold.Of(Fold.Without(_experiment.Stimuli, HeldOut[fold]), _experiment.Participants) with { Number = fold };

    public List<FoldFit> Fit(FoldFitter fitter, PreparedFold fold, CancellationToken cancellation)
    {
        var fits = new List<FoldFit>(Outputs.Count);
        fitter.Begin(fold, cancellation);
        foreach (var model in _analyses.SelectMany(analysis => analysis.Fit(fitter)))
        {
            double[] margins = [.. _scores[fits.Count].SelectMany(score => score.Margins(model))];
            fits.Add(new FoldFit(model.Lambda, model.Gap, model.Words, margins));
        }

        return fits;
    }

    /// <summary>Runs every fold on this thread.</summary>
    public List<Series> Run(FoldFitter fitter, CancellationToken cancellation = default) =>
        Collect(fold => Fit(fitter, Prepare(fold), cancellation));

    /// <summary>Turns each fold's fits into a series per output and score.</summary>
    public List<Series> Collect(Func<int, IReadOnlyList<FoldFit>> fitsOf)
    {
        var pairCount = HeldOut.Sum(part => Pair.CountWithin(part.Length));
        var results = Array.ConvertAll(_scores, scores => Array.ConvertAll(scores, _ => new FoldResult[pairCount]));
        var latest = new (int[] Columns, string[] Words)[Outputs.Count];
        var first = 0;
        for (var fold = 0; fold < HeldOut.Count; fold++)
        {
            var pairs = Pair.Within(HeldOut[fold]).ToArray();
            foreach (var (output, fit) in fitsOf(fold).Index())
            {
                latest[output] = (fit.Words, WordsOf(output, fit.Words, latest));
                for (var margin = 0; margin < fit.Margins.Length; margin++)
                {
                    var (score, pair) = Math.DivRem(margin, pairs.Length);
                    results[output][score][first + pair] =
                        new FoldResult(fold, pairs[pair], fit.Lambda, fit.Gap, fit.Margins[margin], latest[output].Words);
                }
            }

            first += pairs.Length;
        }

        return
        [
            .. Outputs.SelectMany((output, index) => _scores[index].Zip(results[index], (score, pairs) =>
                new Series(score == Score.Cosine ? output.Key : output.Key with { Score = score.Name }, pairs))),
        ];
    }

    // A basis often repeats that of the fold before or of the output before, and can then share its list.
    private string[] WordsOf(int output, int[] columns, (int[] Columns, string[] Words)[] latest)
    {
        var features = Outputs[output].Features;
        return Repeats(output) ? latest[output].Words
            : output > 0 && Repeats(output - 1) ? latest[output - 1].Words
            : [.. columns.Select(column => features.Words[column]).Order(StringComparer.Ordinal)];

        bool Repeats(int other) => latest[other].Words is not null
            && ReferenceEquals(Outputs[other].Features, features)
            && columns.AsSpan().SequenceEqual(latest[other].Columns);
    }
}

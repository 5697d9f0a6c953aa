using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>A scored fit.</summary>
/// <param name="Lambda">The selection's lambda, or the ridge penalty.</param>
/// <param name="Gap">The selection's relative duality gap.</param>
/// <param name="Words">The columns in use.</param>
/// <param name="Margins">Every pair under the first pair score, then under the next.</param>
/// <param name="ByStimulus">
/// Every held-out stimulus in the first column of the first stimulus score, then in the next column. It is empty in a fit
/// that was stored in format 1 or 2.
/// </param>
internal readonly record struct FoldFit(double Lambda, double? Gap, int[] Words, double[] Margins, double[] ByStimulus);

/// <summary>The scores that one output of a plan gets.</summary>
internal sealed record OutputScores(PairScore[] ByPair, StimulusScore[] ByStimulus)
{
    public static OutputScores Of(Output output, IEnumerable<Score> scores)
    {
        var possible = scores.Where(score => score.AppliesTo(output)).ToList();
        return new OutputScores([.. possible.OfType<PairScore>()], [.. possible.OfType<StimulusScore>()]);
    }

    public int StimulusColumns { get; } = ByStimulus.Sum(score => score.Columns.Count);
}

/// <summary>The analyses that one pass over the folds runs. A fold's fits depend on no other fold.</summary>
internal sealed class FoldPlan
{
    private readonly Experiment _experiment;
    private readonly IReadOnlyList<Analysis> _analyses;

    public FoldPlan(Experiment experiment, IEnumerable<Analysis> analyses)
    {
        _experiment = experiment;
        _analyses = [.. analyses];
        Folds = experiment.Folds;
        Outputs = [.. _analyses.SelectMany(analysis => analysis.Outputs)];
        Scores = [.. Outputs.Select(output => OutputScores.Of(output, experiment.Scores))];
    }

    public FoldSet Folds { get; init; }

    /// <summary>One entry per fit of a fold, in order.</summary>
    public IReadOnlyList<Output> Outputs { get; }

    /// <summary>One entry per output.</summary>
    public IReadOnlyList<OutputScores> Scores { get; }

    public PreparedFold Prepare(int fold) => _experiment.Prepare(Folds[fold], _experiment.Participants);

    public List<FoldFit> Fit(FoldFitter fitter, PreparedFold fold, CancellationToken cancellation)
    {
        var fits = new List<FoldFit>(Outputs.Count);
        fitter.Begin(fold, cancellation);
        foreach (var model in _analyses.SelectMany(analysis => analysis.Fit(fitter)))
        {
            fits.Add(Score(model, Scores[fits.Count], fitter.Scratch));
            fitter.Scratch.Recall();
            cancellation.ThrowIfCancellationRequested();
        }

        return fits;
    }

    /// <summary>Runs every fold on this thread.</summary>
    public List<Series> Run(FoldFitter fitter, CancellationToken cancellation = default) =>
        Collect(fold => Fit(fitter, Prepare(fold), cancellation));

    /// <summary>Turns each fold's fits into series.</summary>
    public List<Series> Collect(Func<int, IReadOnlyList<FoldFit>> fitsOf)
    {
        var builders = Outputs.Zip(Scores, (output, scores) => new SeriesBuilder(output, scores, Folds)).ToList();
        for (var fold = 0; fold < Folds.Count; fold++)
        {
            var heldOut = Folds.HeldOut(fold);
            var pairs = Array.ConvertAll(Folds.ScoredPairs(fold), places => places.In(heldOut));
            foreach (var (output, fit) in fitsOf(fold).Index())
            {
                builders[output].Add(fold, pairs, fit, output > 0 ? builders[output - 1] : null);
            }
        }

        return [.. builders.SelectMany(builder => builder.Build())];
    }

    private static FoldFit Score(IFoldModel model, OutputScores scores, Scratch scratch)
    {
        var predictions = model.Predict();
        var margins = new List<double>(scores.ByPair.Length * predictions.Fold.ScoredPairs.Length);
        foreach (var score in scores.ByPair)
        {
            margins.AddRange(score.Margins(predictions, scratch));
        }

        var byStimulus = new List<double>(scores.StimulusColumns * predictions.Fold.HeldOut.Length);
        foreach (var score in scores.ByStimulus)
        {
            foreach (var column in score.Measure(predictions))
            {
                byStimulus.AddRange(column);
            }
        }

        return new FoldFit(model.Lambda, model.Gap, model.Words, [.. margins], [.. byStimulus]);
    }
}

using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;

namespace NeuroBasis.Reporting.Studies.Discovery;

internal enum Standing
{
    Untested,
    Behind,
    Undecided,
    Ahead,
}

/// <summary>The group basis against one control under one score. The score's unit decides which test applies.</summary>
/// <param name="Basis">The group basis.</param>
/// <param name="Control">What it is set against.</param>
/// <param name="Difference">The lead of the basis. Its interval, if it has one, is from halves of the stimuli.</param>
/// <param name="PValue">Null where the run has too few participants or stimuli for the test.</param>
internal sealed record ControlTest(ResultRow Basis, ResultRow Control, Estimate Difference, double? PValue)
{
    private const double Level = StimulusTest.Level;

    public int Wins => Basis.Numerators.Zip(Control.Numerators).Count(pair => pair.First > pair.Second);

    public int Losses => Basis.Numerators.Zip(Control.Numerators).Count(pair => pair.First < pair.Second);

    public Standing Standing
    {
        get
        {
            // The test over stimuli decides alone, so that --intervals cannot change its verdict.
            var heedsInterval = Basis is ScoreRow && Difference.Low is not null;
            if (PValue is null && !heedsInterval)
            {
                return Standing.Untested;
            }

            if (PValue > Level || (heedsInterval && Difference is { Low: <= 0, High: >= 0 }))
            {
                return Standing.Undecided;
            }

            return Difference.Value > 0 ? Standing.Ahead : Standing.Behind;
        }
    }

    /// <summary>A basis is set against every control under its own score, but against the transfer of its own method only.</summary>
    public static List<ControlTest> AllOf(StudyAnalysis study, ResultRow basis) =>
    [
        .. study.EveryRow
            .Where(row => row.Score == basis.Score && !row.Selects)
            .Where(row => row.Protocol != SeriesKind.Others || row.Method == basis.Method)
            .Select(row => new ControlTest(basis, row, study.Difference(basis, row), PValueOf(study, basis, row))),
    ];

    private static double? PValueOf(StudyAnalysis study, ResultRow basis, ResultRow control) => (basis, control) switch
    {
        (StimulusRow ours, StimulusRow theirs) => StimulusTest.Of(ours.Series, theirs.Series, study.Summary.Folds.Units).PValue,
        (ScoreRow ours, ScoreRow theirs) when SignFlip.SmallestPValue(ours.Keys.Count) <= Level =>
            new PairedDifference(ours, theirs).PValue(),
        _ => null,
    };
}

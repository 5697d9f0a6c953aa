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

/// <summary>A model against one control under one score. The score's unit decides which test applies.</summary>
/// <param name="Basis">The model, such as the group basis.</param>
/// <param name="Control">What it is set against.</param>
/// <param name="Difference">The lead of the basis. Its interval, if it has one, is from halves of the stimuli.</param>
/// <param name="PValue">Null where the run has too few participants or stimuli for the test.</param>
internal sealed record ControlTest(ResultRow Basis, ResultRow Control, Estimate Difference, double? PValue)
{
    private const double Level = StimulusTest.Level;

    public int Wins => Basis.Numerators.Zip(Control.Numerators).Count(pair => pair.First > pair.Second);

    public int Losses => Basis.Numerators.Zip(Control.Numerators).Count(pair => pair.First < pair.Second);

    /// <summary>The test over stimuli decides alone, so that --intervals cannot change its verdict.</summary>
    public bool HeedsInterval { get; init; } = Basis is ScoreRow && Difference.Low is not null;

    /// <inheritdoc cref="StimulusTest.IsWithinLuck"/>
    public bool IsWithinLuck { get; private init; }

    public Standing Standing
    {
        get
        {
            if (PValue is null && !HeedsInterval)
            {
                return Standing.Untested;
            }

            if (PValue > Level || IsWithinLuck || (HeedsInterval && Difference is { Low: <= 0, High: >= 0 }))
            {
                return Standing.Undecided;
            }

            return Difference.Value > 0 ? Standing.Ahead : Standing.Behind;
        }
    }

    public static ControlTest Of(StudyAnalysis study, ResultRow basis, ResultRow control)
    {
        var untested = new ControlTest(basis, control, study.Difference(basis, control), PValue: null);
        if (basis is StimulusRow ours && control is StimulusRow theirs)
        {
            var test = StimulusTest.Of(ours.Series, theirs.Series, study.Summary.Folds.Units);
            return untested with { PValue = test.PValue, IsWithinLuck = test.IsWithinLuck };
        }

        if (basis is ScoreRow first && control is ScoreRow second && SignFlip.SmallestPValue(first.Keys.Count) <= Level)
        {
            return untested with { PValue = new PairedDifference(first, second).PValue() };
        }

        return untested;
    }

    /// <summary>Against every control under the basis's own score, but against the transfer of its own method only.</summary>
    public static List<ControlTest> AllOf(StudyAnalysis study, ResultRow basis) =>
    [
        .. study.EveryRow
            .Where(row => row.Score == basis.Score && !row.Selects)
            .Where(row => row.Protocol != SeriesKind.Others || row.Method == basis.Method)
            .Select(row => Of(study, basis, row)),
    ];
}

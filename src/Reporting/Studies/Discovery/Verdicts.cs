using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Studies.Overview;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>
/// A plain answer to the question that each control asks, by accuracy and by R². They are always for the run's first method,
/// so that nobody picks the best after the fact.
/// </summary>
internal sealed class Verdicts
{
    private readonly StudyAnalysis _study;
    private readonly List<ControlTest> _byAccuracy;

    // A run that an earlier release stored has no R², and this list is then empty.
    private readonly List<ControlTest> _byVariance;

    public Verdicts(StudyAnalysis study)
    {
        _study = study;
        _byAccuracy = ControlTest.AllOf(study, study.Leading);
        _byVariance = study.Rows.Under(Score.VarianceExplained, study.Leading) is { } row ? ControlTest.AllOf(study, row) : [];
    }

    public ReportTable Table()
    {
        var verdicts = _byAccuracy.Select(test =>
            Verdict.Of(_study, Control.Of(test.Control.Keys[0]).Question, _study.Leading, (ScoreRow)test.Control));
        var explanation = "Brain-free words are chosen from the features alone, without any image." +
            (_byVariance.Count > 0 ? " R² decides whether the images mattered." : "");
        return VerdictTable.Of(_study, [.. verdicts], explanation);
    }

    /// <summary>The sentences of the first paragraph that say whether the words tell anything about the brain.</summary>
    public string OnTheImages()
    {
        if (_byVariance.Find(IsBrainFree) is not { } test)
        {
            return "This run has no R², which decides whether the images mattered to the choice of words. To get it, run the " +
                "command again with a new --out.";
        }

        var figures = $"R² {Format.Number(test.Basis.Mean)} against {Format.Number(test.Control.Mean)}";
        if (_study.Participants.Count > 1)
        {
            figures += $"; ahead for {test.Wins} of {_study.Participants.Count} participants";
        }

        var unit = _study.Summary.Folds.UnitName;
        if (test.PValue is { } p)
        {
            figures += $"; p = {Format.PValue(p)} over the held-out {unit}";
        }

        var comparison = $"than a brain-free choice of words ({figures})";
        return test.Standing switch
        {
            Standing.Ahead => $"The images mattered to which words were selected: they explain more variance {comparison}.",
            Standing.Behind => $"The selected words explain less variance {comparison}, so this is no evidence that the brain " +
                "prefers them.",
            Standing.Untested => $"Whether the selected words explain more variance {comparison} cannot be tested: that takes " +
                $"at least {StimulusTest.FewestUnits} held-out {unit}.",
            _ when test is { Difference.Value: > 0, PValue: <= StimulusTest.Level } =>
                $"The selected words explain more variance {comparison}, but by so little that luck in the words could give " +
                "it. So this run does not show whether the images mattered to the choice.",
            _ when test.Difference.Value > 0 => $"The selected words explain more variance {comparison}, but that lead is not " +
                "established. So this run does not show whether the images mattered to the choice.",
            _ => $"The selected words explain no more variance {comparison}, so this is no evidence that the brain prefers them.",
        };
    }

    private static bool IsBrainFree(ControlTest test) => test.Control.Protocol == SeriesKind.BrainFree;
}

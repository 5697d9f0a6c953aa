using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;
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
        var lines = _byAccuracy.Select((test, place) => new Cell[]
        {
            Control.Of(test.Control.Keys[0]).Question,
            _study.FullLabel(test.Control),
            Answer(test),
            _byVariance.Count > 0 ? Answer(_byVariance[place]) : "",
        });
        var caption = $"The lead of {_study.Model(_study.Leading)} over each control. Yes and No are established at the 5% " +
            "level. Not shown means that the lead could be chance. Whether the images mattered is decided by R².";
        if (_byAccuracy[0].Standing == Standing.Untested)
        {
            caption += " A test of accuracy takes --intervals, or at least six participants.";
        }

        return new ReportTable("verdicts", caption, ["Question", "Control", "By accuracy", "By R²"], [.. lines])
            .WithoutEmptyColumns();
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
            _ when test.Difference.Value > 0 => $"The selected words explain more variance {comparison}, but that lead is not " +
                "established. So this run does not show whether the images mattered to the choice.",
            _ => $"The selected words explain no more variance {comparison}, so this is no evidence that the brain prefers them.",
        };
    }

    private static bool IsBrainFree(ControlTest test) => test.Control.Protocol == SeriesKind.BrainFree;

    private static Cell Answer(ControlTest test)
    {
        var answer = test.Standing switch
        {
            Standing.Ahead => "Yes",
            Standing.Behind => "No",
            Standing.Undecided => "Not shown",
            _ => "Not tested",
        };
        return new Cell($"{answer} ({Format.Signed(test.Difference.Value)})")
        {
            Strong = test.Standing is Standing.Ahead or Standing.Behind,
        };
    }
}

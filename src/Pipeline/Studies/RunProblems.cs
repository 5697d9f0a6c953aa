using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>What fell short in a finished run: fits without a certificate, short bases and missing scores.</summary>
internal sealed class RunProblems
{
    public RunProblems(
        List<Series> results, int basisSize, Repeated permuted, Repeated halves, ChosenBases bases, List<DetailOutcome> details)
    {
        var audit = FitAudit.Of(results, basisSize);
        List<string?> failures =
        [
            audit.Failure("selections"),
            permuted.Audit.Failure("selections under permuted labels"),
            halves.Audit.Failure("selections in halves of the stimuli"),
        ];
        if (bases.Final.Any(basis => !(basis.Gap <= FoldResult.GapBound)))
        {
            failures.Add("The final selection is not certified.");
        }

        if (details.Exists(detail => !detail.IsCertified))
        {
            failures.Add("A fit behind the participants' voxel maps is not certified.");
        }

        List<string?> warnings = [.. failures, audit.Shortfall(basisSize)];
        var lacksScores = results.Exists(series => series.Key.Score is null && series.ByStimulus.Count == 0);
        if (lacksScores || permuted.IsIncomplete || halves.IsIncomplete)
        {
            warnings.Add(
                "An earlier version began this run, and did not store R² or the category control. They are left out where " +
                "its results were kept. To get them, run the command with a new --out.");
        }

        Warnings = [.. warnings.OfType<string>()];
        Failure = failures.Exists(failure => failure is not null) ? string.Join(' ', failures.OfType<string>()) : null;
    }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Why the run counts as failed, or null.</summary>
    public string? Failure { get; }
}

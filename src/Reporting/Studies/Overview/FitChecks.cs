using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>Duality gaps, ties and short bases.</summary>
internal static class FitChecks
{
    public static Section Section(StudyAnalysis study)
    {
        var joined = study.Run.Series.Where(series => series.Key.Protocol == SeriesKind.Representatives)
            .GroupBy(series => series.Key.Method).OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => Line($"{group.Key}, representatives", [.. group], study));
        var fitted = study.Rows.All.Where(row => row.Series.Count > 0);
        var table = new ReportTable(
            "checks",
            "Pairs of all participants. A tie has a margin of exactly zero and counts as wrong.",
            ["Fits", study.PairHeading, "Ties", "Short bases", "Not certified", "Worst gap"],
            [.. fitted.Select(row => Line(study.FullLabel(row), row.Series, study)), .. joined]);
        table = table.WithoutEmptyColumns()
            .Explaining("Short bases", $"A short basis has fewer than {Format.Count(study.Summary.BasisSize, "word")}.")
            .Explaining("Not certified", "Ridge fits are solved directly and need no certificate.");
        return new Section("Certificates and ties", [Sentence(study.Run.Series), table]);
    }

    public static string Sentence(IReadOnlyList<Series> series)
    {
        var folds = series.SelectMany(one => one.Pairs);
        var fits = Series.Selecting(series).SelectMany(one => one.Fits).ToList();
        var ties = $"The {Format.Count(folds.Count())} scored pairs include " +
            $"{Format.Count(folds.Count(fold => fold.Margin == 0), "tie")}.";
        if (WorstGap(fits) is not { } worst)
        {
            return $"Nothing was selected, so there is nothing to certify. {ties}";
        }

        var selections = fits.Count;
        var certified = fits.Count(fit => fit.Certified);
        return $"{(certified == selections ? "All" : $"Only {Format.Count(certified)} of")} {Format.Count(selections)} " +
            "selections are certified over every candidate: their duality gap, a bound on how far a fit is from the best " +
            $"possible one, is at most {Format.Scientific(FoldResult.GapBound)} of its objective. The worst gap is " +
            $"{Format.Scientific(worst)}. {ties}";
    }

    // Math.Max lets a NaN through, where Enumerable.Max would hide it.
    private static double? WorstGap(IEnumerable<FoldResult> folds) => folds.Where(fold => fold.Gap is not null)
        .Aggregate((double?)null, (worst, fold) => Math.Max(worst ?? 0, fold.Gap!.Value));

    private static Cell[] Line(string label, IReadOnlyList<Series> series, StudyAnalysis study)
    {
        var folds = series.SelectMany(one => one.Pairs);
        var fits = series.DistinctBy(one => one.Key.OfSelection()).SelectMany(one => one.Fits).ToList();
        var worst = WorstGap(fits);
        return
        [
            label,
            Cell.Count(folds.Count()),
            Cell.Count(folds.Count(fold => fold.Margin == 0)),
            fits[0] is { Basis.Count: 0, Gap: null }
                ? ""
                : Cell.Count(fits.Count(fold => fold.Basis.Count < study.Summary.BasisSize)),
            worst is null ? "" : Cell.Count(fits.Count(fold => !fold.Certified)),
            worst is { } gap ? new Cell(Format.Scientific(gap), gap) : "",
        ];
    }
}

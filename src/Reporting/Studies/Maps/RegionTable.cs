using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Figures.Brains;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>Results by atlas region, for one participant or pooled over several.</summary>
internal static class RegionTable
{
    private const string NoRegion = "(no region)";
    private const int WordsPerRegion = 3;

    /// <summary>Null if none of the participants has regions.</summary>
    public static ReportTable? Of(
        StudySummary summary, IReadOnlyList<ParticipantDetail> details, Func<ParticipantDetail, ParticipantDetail> withWordMaps)
    {
        var labelled = details.Where(detail => detail.Regions is not null).ToList();
        if (labelled.Count == 0)
        {
            return null;
        }

        var isPooled = details.Count > 1;
        var rows = labelled.SelectMany(detail => Parts(summary, detail, withWordMaps(detail).Words))
            .GroupBy(part => part.Region, (_, parts) => parts.ToList())
            .OrderBy(parts => parts[0].Region == NoRegion)
            .ThenByDescending(parts => parts.Sum(part => part.Entries.Length))
            .ThenBy(parts => parts[0].Region, StringComparer.Ordinal)
            .Select(parts => new Cell[]
            {
                parts[0].Region,
                isPooled ? Cell.Count(parts.Count) : "",
                Cell.Count(parts.Sum(part => part.Entries.Length)),
                Mean(parts, part => part.Detail.Quality),
                Mean(parts, part => part.Detail.RSquared),
                Mean(parts, part => part.Ceilings),
                string.Join(", ", HeaviestWords(parts)),
            });
        var caption = $"Means over the voxels used in each region{(isPooled ? ", pooled over participants" : "")}, the largest " +
            "region first. r is the correlation of observed values with held-out predictions.";
        string[] header = ["Region", "Participants", "Voxels", "r", "R²", "Noise ceiling", "Words that weigh most"];
        return new ReportTable("regions", caption, header, [.. rows])
            .WithoutEmptyColumns()
            .Explaining(
                "R²",
                "R² is the share of the training mean's squared error that those predictions remove: below 0, they do worse " +
                "than that mean.")
            .Explaining(
                "Words that weigh most",
                "The words have the largest squared weights there in a fit on all stimuli, and the sign of their mean weight.")
            .Explaining("Noise ceiling", NoiseCeiling.Explanation(labelled));
    }

    private static IEnumerable<Part> Parts(StudySummary summary, ParticipantDetail detail, IReadOnlyList<WordWeights> words)
    {
        var regions = detail.Regions!;
        var ceilings = NoiseCeiling.Of(detail, summary.Participants.First(one => one.Name == detail.Participant).Presentations);
        var totalWeight = words.Sum(word => word.Weights.Sum(weight => (double)weight * weight));
        return Enumerable.Range(0, detail.Voxels.Length)
            .GroupBy(entry => regions.NameOf(detail.Voxels[entry]) ?? NoRegion)
            .Select(entries => new Part(entries.Key, detail, [.. entries], ceilings, [.. Shares(entries)]));

        // Weights are in each participant's own units, so they count as shares of that participant's total.
        IEnumerable<WordShare> Shares(IEnumerable<int> entries) =>
            from word in words
            where word.Weights.Length > 0
            select new WordShare(
                word.Word,
                entries.Sum(entry => (double)word.Weights[entry] * word.Weights[entry]) / totalWeight,
                entries.Sum(entry => (double)word.Weights[entry]) / Math.Sqrt(totalWeight));
    }

    private static Cell Mean(List<Part> parts, Func<Part, float[]?> measure) => Cell.Number(parts
        .SelectMany(part => measure(part) is { } values ? part.Entries.Select(entry => values[entry]) : [])
        .Where(float.IsFinite)
        .Average(value => (double?)value));

    private static IEnumerable<string> HeaviestWords(List<Part> parts) => parts
        .SelectMany(part => part.Words)
        .Where(word => word.Square > 0)
        .GroupBy(word => word.Word)
        .OrderByDescending(word => word.Sum(one => one.Square))
        .Take(WordsPerRegion)
        .Select(word => $"{word.Key} ({(word.Sum(one => one.Sum) < 0 ? '-' : '+')})");

    /// <summary>One participant's used voxels in one region, as places in <see cref="ParticipantDetail.Voxels"/>.</summary>
    private sealed record Part(string Region, ParticipantDetail Detail, int[] Entries, float[]? Ceilings, WordShare[] Words);

    /// <summary>The sum of a word's squared weights in a part, and of its weights.</summary>
    private sealed record WordShare(string Word, double Square, double Sum);
}

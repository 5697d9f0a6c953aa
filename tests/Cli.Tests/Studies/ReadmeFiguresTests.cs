using System.Globalization;
using NeuroBasis.Embeddings;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting;

namespace NeuroBasis.Cli.Tests.Studies;

/// <summary>Runs the real data in full, and holds the README's figures and the reference values against the results.</summary>
public sealed class ReadmeFiguresTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [FactNeeding(Locations.DataVariable)]
    public async Task The_readme_gives_the_accuracies_of_the_real_data()
    {
        var (paper, found) = (await RunAsync(Protocol.Reproduce), await RunAsync(Protocol.Discover));

        var (own, all) = (new ScoreRows(paper), ScoreRows.UnderEveryScore(found));
        string Scores(string kind, string method) => Means(all.Where(row => row.Protocol == kind && row.Method == method));
        (string Label, string Figures)[] rows =
        [
            ("Each participant's own words", Means(own.Own)),
            ("The stable basis", Means(own.Stable.Take(2))),
            ("The held-out basis", Means(own.HeldOut)),
            ("25 handcrafted verbs (Table 8)", Means(own.Stable.Skip(2))),
            ("Group basis, CMR", Scores(SeriesKind.Group, "CMR")),
            ("Group basis, OMR", Scores(SeriesKind.Group, "OMR")),
            ("Brain-free basis", Scores(SeriesKind.BrainFree, "OMR")),
            ("The twelve category labels", Scores(SeriesKind.Category, "Ridge")),
            ("25 random words", Scores(SeriesKind.Random, "Ridge")),
            ("All 4,945 words", Scores(SeriesKind.Fixed, "Ridge")),
            ("The handcrafted verbs", Scores(SeriesKind.Fixed, "Handcraft")),
        ];
        var readme = File.ReadAllLines(Locations.InRepository("README.md"));
        Assert.All(rows, row => Assert.Contains(
            $"| {row.Figures} |", readme.Single(line => line.StartsWith($"| {row.Label}", StringComparison.Ordinal))));
        var words = found.Summary.FinalBases[0].Words.Select(word => word.Word);
        Assert.Contains(string.Join(", ", words), string.Join(' ', readme.Select(line => line.TrimStart('>', ' '))));
        Assert.Equal((null, null), (paper.Manifest.Failure, found.Manifest.Failure));
        AssertMatchesReference(found);
    }

    private static string Means(IEnumerable<ResultRow> rows) => string.Join(" | ", rows.Select(row => Format.Number(row.Mean)));

    private static void AssertMatchesReference(StudyRun run)
    {
        var ours = new FoldRows(run).InSeriesOrder().ToDictionary(
            row => $"{row.Key.Protocol},{row.Key.Participant},{row.Key.Method},{row.WordA},{row.WordB}");
        var reference = File.ReadLines(Locations.InRepository("tests/Reference/discover-folds.csv")).Skip(1).ToList();
        var matches = reference.Select(line => line.Split(',')).Count(cells =>
            ours[string.Join(',', cells[..5])] is var row
            && row.Result.Basis.ToHashSet().SetEquals(cells[7].Split('|'))
            && Math.Abs(row.Result.Margin - double.Parse(cells[5], CultureInfo.InvariantCulture)) < 1e-3
            && Math.Abs(row.FurtherMargins[0]!.Value - double.Parse(cells[6], CultureInfo.InvariantCulture)) < 1e-3);
        Assert.InRange(matches, 0.97 * reference.Count, reference.Count);
    }

    private async Task<StudyRun> RunAsync(Protocol protocol)
    {
        var spec = new StudySpec
        {
            Protocol = protocol,
            Dataset = "mitchell-500",
            WordModel = new MiniLm(),
            DataDirectory = Locations.RealData,
            Offline = true,
        };
        await StudyRunner.RunAsync(spec, _temp[protocol.Name]);
        return StudyRunFiles.Read(_temp[protocol.Name]);
    }
}

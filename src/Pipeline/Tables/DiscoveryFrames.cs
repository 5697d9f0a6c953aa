using Microsoft.Data.Analysis;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Pipeline.Results;
using static NeuroBasis.Pipeline.Tables.Columns;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>A point on a curve of accuracy against basis size.</summary>
internal sealed record CurvePoint(string Protocol, string Method, string Score, int Size, IReadOnlyList<double> Accuracies);

/// <summary>The result tables of a discovery.</summary>
internal static class DiscoveryFrames
{
    public static Dictionary<string, DataFrame> Of(StudyRun run)
    {
        var rows = ScoreRows.UnderEveryScore(run);
        var words = run.Summary.FinalBases.SelectMany(basis => basis.Words, (basis, word) => (basis.Method, Word: word)).ToList();
        var frames = new Dictionary<string, DataFrame>
        {
            ["discover"] = Accuracies(
                run,
                rows,
                Text("protocol", rows, row => row.Protocol),
                Text("method", rows, row => row.Method),
                Text("score", rows, row => row.ScoreName)),
            ["basis"] = new DataFrame(
                Text("word", words, row => row.Word.Word),
                Number("share", words, row => row.Word.Share),
                Text("nearest", words, row => BasisText.Join(row.Word.Nearest)),
                Text("method", words, row => row.Method)),
        };
        if (Curve(run) is [_, ..] curve)
        {
            frames["basis-size"] = PerParticipant(
                run,
                [
                    Text("protocol", curve, point => point.Protocol),
                    Text("method", curve, point => point.Method),
                    Text("score", curve, point => point.Score),
                    Count("basis_size", curve, point => point.Size),
                ],
                (name, person) => Number(name, curve, point => point.Accuracies[person]),
                Number("mean", curve, point => point.Accuracies.Average()));
        }

        return frames;
    }

    /// <summary>Curve by curve, with sizes ascending. Empty if the run has one size.</summary>
    public static List<CurvePoint> Curve(StudyRun run)
    {
        var others = run.Summary.Asides.Where(tally => tally.Key.BasisSize is not null)
            .ToLookup(tally => (tally.Key.Protocol, tally.Key.Method, Score: tally.Key.Score ?? Score.Cosine.Name));
        return
        [
            .. from row in ScoreRows.UnderEveryScore(run)
               let tallies = others[(row.Protocol, row.Method, row.ScoreName)]
               where tallies.Any()
               from size in tallies.Concat(row.Series.Select(series => series.Tally))
                   .GroupBy(tally => tally.Key.BasisSize ?? run.Summary.BasisSize, tally => tally.Accuracy)
                   .OrderBy(one => one.Key)
               select new CurvePoint(row.Protocol, row.Method, row.ScoreName, size.Key, [.. size]),
        ];
    }

    /// <summary>The file of a final basis's plain word list. The first method's is the one to publish.</summary>
    public static string WordListName(StudySummary summary, FinalBasis basis) =>
        basis.Method == summary.FinalBases[0].Method ? "basis.txt" : $"basis-{basis.Method.ToLowerInvariant()}.txt";
}

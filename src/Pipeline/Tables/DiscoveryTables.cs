using Microsoft.Data.Analysis;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Pipeline.Results;
using static NeuroBasis.Pipeline.Tables.Columns;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>A point on a curve of a score against basis size.</summary>
internal sealed record CurvePoint(string Protocol, string Method, Score Score, int Size, IReadOnlyList<double> Values);

/// <summary>The result tables of a discovery.</summary>
internal sealed class DiscoveryTables : ProtocolTables
{
    public override bool IsControl(ResultRow row) => !row.Selects;

    public override Dictionary<string, DataFrame> Frames(StudyRun run)
    {
        var rows = ScoreRows.UnderEveryScore(run);
        var words = run.Summary.FinalBases.SelectMany(basis => basis.Words, (basis, word) => (basis.Method, Word: word)).ToList();
        var frames = new Dictionary<string, DataFrame>
        {
            ["discover"] = Figures(
                run,
                rows,
                Text("protocol", rows, row => row.Protocol),
                Text("method", rows, row => row.Method),
                Text("score", rows, row => row.Score.Name)),
            ["basis"] = new DataFrame(
                Text("word", words, row => row.Word.Word),
                Number("share", words, row => row.Word.Share),
                Text("nearest", words, row => BasisText.Join(row.Word.Nearest)),
                Text("method", words, row => row.Method)),
        };
        if (words.TrueForAll(row => row.Word.Table is not null))
        {
            frames["basis"].Columns.Add(Text("table", words, row => row.Word.Table!));
        }

        if (run.Axes is [_, ..] axes)
        {
            frames["axes"] = new DataFrame(
                Count("axis", axes.Index(), axis => axis.Index + 1),
                Number("share", axes, axis => axis.Share),
                Number("held_out", axes, axis => axis.HeldOut),
                Number("p", axes, axis => axis.PValue),
                Text("low", axes, axis => BasisText.Join([.. axis.Low])),
                Text("high", axes, axis => BasisText.Join([.. axis.High])));
        }

        if (Curve(run) is [_, ..] curve)
        {
            frames["basis-size"] = PerParticipant(
                run,
                [
                    Text("protocol", curve, point => point.Protocol),
                    Text("method", curve, point => point.Method),
                    Text("score", curve, point => point.Score.Name),
                    Count("basis_size", curve, point => point.Size),
                ],
                (name, person) => Number(name, curve, point => point.Values[person]),
                Number("mean", curve, point => point.Values.Average()));
        }

        return frames;
    }

    /// <summary>Curve by curve, with sizes ascending. Empty if the run has one size.</summary>
    public static List<CurvePoint> Curve(StudyRun run)
    {
        var others = run.Summary.Asides.Select(tally => new ScoreValue(tally.Key, tally.Accuracy))
            .Concat(run.Summary.AsideValues)
            .Where(figure => figure.Key.BasisSize is not null)
            .ToLookup(figure => figure.Key with { Participant = "", BasisSize = null });
        var curves = new List<CurvePoint>();
        foreach (var row in ScoreRows.UnderEveryScore(run))
        {
            var sizes = others[row.Keys[0] with { Participant = "" }]
                .GroupBy(figure => figure.Key.BasisSize!.Value, figure => figure.Value)
                .Select(size => new CurvePoint(row.Protocol, row.Method, row.Score, size.Key, [.. size]))
                .ToList();
            if (sizes.Count > 0)
            {
                sizes.Add(new CurvePoint(row.Protocol, row.Method, row.Score, run.Summary.BasisSize, row.Values));
                curves.AddRange(sizes.OrderBy(point => point.Size));
            }
        }

        return curves;
    }

    /// <summary>The file of a final basis's plain word list. The first method's is the one to publish.</summary>
    public static string WordListName(StudySummary summary, FinalBasis basis) =>
        basis.Method == summary.FinalBases[0].Method ? "basis.txt" : $"basis-{basis.Method.ToLowerInvariant()}.txt";
}

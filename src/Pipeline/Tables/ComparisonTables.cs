using Microsoft.Data.Analysis;
using NeuroBasis.Pipeline.Results;
using static NeuroBasis.Pipeline.Tables.Columns;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>The result tables of a comparison.</summary>
internal sealed class ComparisonTables : ProtocolTables
{
    public override bool NamesFeatures => true;

    public override Dictionary<string, DataFrame> Frames(StudyRun run)
    {
        var comparison = new Comparison(new ScoreRows(run).Own, run.Summary.BasisSize);
        var ranking = comparison.Ranking;
        var pairs = comparison.Pairs;
        var overlaps = comparison.Overlaps;
        var rows = ranking.Select(entry => entry.Row).ToList();
        return new()
        {
            ["compare"] = Figures(run, rows, [Count("rank", ranking, entry => entry.Rank), .. Labels("", rows)]),
            ["compare-ranks"] = PerParticipant(
                run,
                Labels("", rows),
                (name, person) => Count(name, ranking, entry => entry.ParticipantRanks[person]),
                Count("overall", ranking, entry => entry.Rank)),
            ["compare-pairs"] = PerParticipant(
                run,
                [
                    .. Labels("_a", pairs.Select(pair => pair.Difference.First)),
                    .. Labels("_b", pairs.Select(pair => pair.Difference.Second)),
                ],
                (name, person) => Number(name, pairs, pair => (double)pair.Difference.Pairs[person] / rows[0].PairCount),
                Number("mean", pairs, pair => pair.Difference.Mean),
                Count("wins", pairs, pair => pair.Difference.Wins),
                Count("losses", pairs, pair => pair.Difference.Losses),
                Number("p", pairs, pair => pair.PValue),
                Number("p_holm", pairs, pair => pair.HolmPValue)),
            ["compare-overlap"] = new DataFrame(
            [
                .. Labels("_a", overlaps.Select(overlap => overlap.First)),
                .. Labels("_b", overlaps.Select(overlap => overlap.Second)),
                Number("shared_per_fold", overlaps, overlap => overlap.SharedPerFold),
                Number("jaccard", overlaps, overlap => overlap.Jaccard),
                Text("shared_words", overlaps, overlap => BasisText.Join(overlap.SharedWords)),
            ]),
        };
    }

    private static DataFrameColumn[] Labels(string suffix, IEnumerable<ScoreRow> rows) =>
        [Text("features" + suffix, rows, row => row.Features), Text("method" + suffix, rows, row => row.Method)];
}

using Microsoft.Data.Analysis;
using NeuroBasis.Pipeline.Results;
using static NeuroBasis.Pipeline.Tables.Columns;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>Those of the paper's Tables 7 to 9 that a run has, and the held-out basis.</summary>
internal sealed class PaperTables : ProtocolTables
{
    public const string Table7 = "table7";
    public const string Table8 = "table8";
    public const string Table9 = "table9";

    public override Dictionary<string, DataFrame> Frames(StudyRun run)
    {
        var rows = new ScoreRows(run);
        (string Name, IReadOnlyList<ScoreRow> Rows)[] tables =
            [(Table7, rows.Own), (Table8, rows.Stable), ("held-out", rows.HeldOut)];
        var frames = tables.Where(table => table.Rows.Count > 0).ToDictionary(
            table => table.Name, table => Figures(run, table.Rows, Text("method", table.Rows, row => row.Method)));
        if (BasisUnion.Of(run.Summary) is { Words: var words })
        {
            frames[Table9] = new DataFrame(
                Text("word", words, word => word.Word),
                Text("participants", words, word => BasisText.Join(word.Participants)),
                new BooleanDataFrameColumn("shared", words.Select(word => word.Shared)));
        }

        return frames;
    }
}

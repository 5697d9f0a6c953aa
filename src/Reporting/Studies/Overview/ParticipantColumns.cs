using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

internal static class ParticipantColumns
{
    private const int MostColumns = 12;

    /// <summary>A table with a label, a column per participant and then totals; with many participants, a row for each.</summary>
    public static ReportTable Table(
        StudyAnalysis study, string name, string caption, string corner, IEnumerable<Cell[]> rows, params string[] totals)
    {
        var table = new ReportTable(name, caption, [corner, .. study.Participants, .. totals], [.. rows]);
        return study.Participants.Count > Math.Max(MostColumns, table.Rows.Count)
            ? table.Transposed("Participant")
            : table with { EndsWithTotal = totals.Length > 0 };
    }

    /// <summary>A label, a value per participant, and their mean.</summary>
    public static Cell[] WithMean(
        string label, IEnumerable<double> values, string format = Format.ThreeDecimals, bool strong = false) =>
    [
        new Cell(label) { Strong = strong },
        .. values.Append(values.Average()).Select(value => Cell.Number(value, format) with { Strong = strong }),
    ];
}

using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Tabular;

/// <summary>A column that describes the presentations, with a cell for each.</summary>
internal sealed record TrialColumn(string Heading, List<string> Cells);

/// <summary>A table's presentations in the file's order, however the file lays them out.</summary>
/// <param name="Stimuli">Each presentation's name.</param>
/// <param name="Images">Each presentation's voxels.</param>
/// <param name="Voxels">Null without a header.</param>
/// <param name="Trials">The columns that are no voxels.</param>
/// <param name="Reading">How the file was read.</param>
internal sealed partial record TrialTable(
    IReadOnlyList<string> Stimuli, IReadOnlyList<double[]> Images, IReadOnlyList<string>? Voxels, List<TrialColumn> Trials,
    TableReading Reading)
{
    /// <summary>Where several columns could name the stimuli: the heading of the one that does, then the others.</summary>
    public IReadOnlyList<string> NameColumns { get; init; } = [];

    /// <summary>Each presentation's session and run, if a column gives either.</summary>
    public List<string>? Runs => OrderColumns.FindAll(column => TrialHeadings.IsRun(column.Heading)) is [_, ..] columns
        ? [.. Images.Select((_, row) => string.Join('/', columns.Select(column => Names.Key(column.Cells[row]))))]
        : null;

    private List<TrialColumn> OrderColumns =>
    [
        .. Trials.Where(column => TrialHeadings.Order(column.Heading) >= 0)
            .OrderBy(column => TrialHeadings.Order(column.Heading)),
    ];

    /// <summary>The presentations by session, run, trial and so on. "run-2" comes before "run-10".</summary>
    public int[] InOrderOfPresentation()
    {
        var rows = Enumerable.Range(0, Images.Count).OrderBy(_ => 0);
        foreach (var (_, cells) in OrderColumns)
        {
            rows = rows.ThenBy(row => NumberText.Parse(cells[row])?.Value ?? double.PositiveInfinity)
                .ThenBy(row => WithPaddedNumbers(cells[row]), StringComparer.Ordinal);
        }

        return [.. rows];
    }

    /// <summary>Several people's images would otherwise be averaged as one person's repeats.</summary>
    public void RequireOneParticipant(string path)
    {
        foreach (var column in Trials.Where(column => TrialHeadings.IsParticipant(column.Heading)))
        {
            if (column.Cells.Where(cell => cell.Length > 0).Distinct(Names.Comparer).ToList() is [_, _, ..] people)
            {
                throw new InputException(
                    $"{path} holds {people.Count} participants in its column {Names.Quote(column.Heading)}: " +
                    $"{Names.List(people, atMost: 3)}. Save a file for each, or remove the column if they are one person.");
            }
        }
    }

    private static string WithPaddedNumbers(string label) =>
        Digits().Replace(Names.Key(label), digits => digits.Value.PadLeft(20, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}

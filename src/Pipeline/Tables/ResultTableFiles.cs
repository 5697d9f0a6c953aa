using NeuroBasis.Data.Output;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

internal static class ResultTableFiles
{
    /// <summary>Writes each of the run's result tables as a CSV file, at full precision, and its word lists.</summary>
    public static void Write(string folder, StudyRun run)
    {
        foreach (var (name, frame) in ResultFrames.Of(run))
        {
            CsvOutput.Write(Path.Combine(folder, name + ".csv"), frame.Columns.Select(column => column.Name), frame.Rows);
        }

        foreach (var basis in run.Summary.FinalBases)
        {
            var lines = basis.Words.Select(word => SafeText.Printable(word.Word) + "\n");
            AtomicFile.WriteText(Path.Combine(folder, DiscoveryTables.WordListName(run.Summary, basis)), string.Concat(lines));
        }
    }
}

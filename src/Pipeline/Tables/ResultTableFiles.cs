using NeuroBasis.Data.Output;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

internal static class ResultTableFiles
{
    /// <summary>Writes each of the run's result tables as a CSV file, at full precision.</summary>
    public static void Write(string folder, StudyRun run)
    {
        foreach (var (name, frame) in ResultFrames.Of(run))
        {
            CsvOutput.Write(Path.Combine(folder, name + ".csv"), frame.Columns.Select(column => column.Name), frame.Rows);
        }
    }
}

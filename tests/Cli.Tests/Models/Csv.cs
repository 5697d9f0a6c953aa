using System.Globalization;

namespace NeuroBasis.Cli.Tests.Models;

/// <summary>Plain reading of the tool's own tables, in which no name has a comma.</summary>
internal static class Csv
{
    public static Dictionary<string, double[]> Rows(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(',')).ToDictionary(
            cells => cells[0],
            cells => cells.Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray());

    public static Dictionary<string, double[]> Read(string path) => Rows(File.ReadAllText(path));
}

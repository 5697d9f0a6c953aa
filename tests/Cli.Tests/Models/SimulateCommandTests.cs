using System.Globalization;

namespace NeuroBasis.Cli.Tests.Models;

public sealed class SimulateCommandTests
{
    [Fact]
    public void Table_3_is_near_the_papers_and_the_same_on_any_number_of_threads()
    {
        using var folder = new TempFolder();
        var printed = Tool.RunIn(folder.Path, "simulate", "--table", "3", "--replicates", "3", "--threads", "1", "--out", "one")
            .Succeeded();
        Tool.RunIn(folder.Path, "simulate", "--table", "3", "--replicates", "3", "--threads", "2", "--out", "two").Succeeded();
        Assert.Equal(File.ReadAllText(folder["one/replicates.csv"]), File.ReadAllText(folder["two/replicates.csv"]));

        var lines = File.ReadAllLines(folder["one/table3.csv"]);
        Assert.Equal("sigma_max,method,pe,ape,ee,pe_sd,ape_sd,ee_sd,replicates", lines[0]);
        var cmr = lines.Single(line => line.StartsWith("1,CMR,", StringComparison.Ordinal)).Split(',');
        Assert.Equal(1, double.Parse(cmr[2], CultureInfo.InvariantCulture) / 5.8761, 0.03);
        Assert.Contains("5.8761", printed.Output, StringComparison.Ordinal);

        File.Delete(folder["one/figures/figure1c.svg"]);
        Assert.Equal(printed.Output, Tool.RunIn(folder.Path, "report", "one").Succeeded().Output);
        Assert.Contains("Simulated data.", File.ReadAllText(folder["one/figures/figure1c.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_stored_simulation_of_format_1_still_opens()
    {
        using var folder = new TempFolder();
        foreach (var file in Directory.GetFiles(Locations.InRepository("tests/Cli.Tests/Samples/simulation-1")))
        {
            File.Copy(file, folder[Path.GetFileName(file)]);
        }

        Assert.Contains(
            "Joint sparsity, equal noise", Tool.Run("report", folder.Path).Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_table_is_refused()
    {
        var result = Tool.Run("simulate", "--table", "5");
        Assert.Equal((2, true), (result.ExitCode, result.Error.Contains("1, 2, 3 or 4", StringComparison.Ordinal)));
    }
}

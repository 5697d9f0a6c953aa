namespace NeuroBasis.Cli.Tests;

/// <summary>Known anatomy checks the coordinates, the regions and left against right, from the downloads to the report.</summary>
public class RealBrainTests
{
    [FactNeeding(Locations.SharedVariable)]
    public void Tools_peak_in_left_occipital_and_parietal_cortex_and_buildings_in_the_fusiform()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["data"]);
        foreach (var file in Directory.GetFiles(Locations.InShared("data/mirror")))
        {
            File.Copy(file, Path.Combine(folder["data"], Path.GetFileName(file)));
        }

        folder.Write("words.txt", "tools\nbuildings\n");
        const string Command = "evaluate --dataset mitchell-500 --data-dir data --features similarity --vocabulary words.txt " +
            "--methods ridge --folds 5 --out run";

        Tool.RunIn(folder.Path, Command.Split(' ')).Succeeded();

        // The columns are the word, the peak's number, r, x, y, z, the region and the participants.
        var peaks = File.ReadAllText(folder["run/tables/word-peaks.csv"]);
        Assert.Matches(@"\ntools,1,0[^,]*,-[^\n]*,Occipital_Mid_L,\d\ntools,2,0[^,]*,-[^\n]*,Parietal_Inf_L,", peaks);
        Assert.Matches(@"\nbuildings,1,[^\n]*,Fusiform_[LR],", peaks);
    }
}

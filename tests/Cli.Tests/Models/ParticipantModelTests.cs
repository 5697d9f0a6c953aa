using System.Text.Json.Nodes;

namespace NeuroBasis.Cli.Tests.Models;

/// <summary>Models of a participant's own table, and their predictions for other tables and for bare words.</summary>
public sealed class ParticipantModelTests : IDisposable
{
    // "left" is ten times a stimulus's cosine with "east", and has the mean zero.
    private const string Responses = "stimulus,flat,left\nant,0,6\nbee,0,-6\ncat,0,8\ndog,0,-8\neel,0,0\n";

    private static readonly string Sample = Locations.InRepository("tests/Cli.Tests/Samples/model-2");
    private static readonly string Vectors = Path.Combine(Sample, "vectors.txt");

    private readonly TempFolder _folder = new();

    public ParticipantModelTests() => _folder.Write("p.csv", Responses);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Voxels_keep_their_names_and_predict_reads_the_layouts_that_fit_reads()
    {
        _folder.Write(
            "long.csv", "stimulus,word,count\nant,eat,3\nant,run,1\nbee,run,2\ncat,eat,5\ndog,run,4\ndog,cat,1\neel,cat,2\n");
        _folder.Write("wide.csv", "word,eat,run,cat\nant,3,1,0\nbee,0,2,0\ncat,5,0,0\ndog,0,4,1\neel,0,0,2\n");
        _folder.Write("transposed.csv", "word,ant,bee,cat,dog,eel\neat,3,0,5,0,0\nrun,1,2,0,4,0\ncat,0,0,0,1,2\n");
        var fit = Run("fit --features long.csv --responses p.csv --select 2 --out model").Succeeded();
        Assert.Contains("long.csv: 5 stimuli in a long table (column 'stimulus') by 3 words, as counts", fit.Error);

        var wide = Run("predict --model model --features wide.csv").Succeeded().Output;
        Assert.StartsWith("name,left\n", wide);
        Assert.Equal(wide, Run("predict --model model --features long.csv").Output);
        Assert.Equal(wide, Run("predict --model model --features transposed.csv").Output);
        var cat = Run("predict --model model --features long.csv --words cat").Succeeded();
        Assert.Equal(Csv.Rows(wide)["cat"], Csv.Rows(cat.Output)["cat"]);
        Assert.DoesNotContain("warning", cat.Error);
    }

    [Fact]
    public void A_model_of_similarities_predicts_a_new_phrase_by_name_and_only_with_its_own_vectors()
    {
        _folder.Write("words.txt", "east\nnorth\n");
        File.Copy(Vectors, _folder["vectors.txt"]);
        Run("fit --responses p.csv --features similarity --vectors vectors.txt --vocabulary words.txt --method omr " +
            "--lambda 1e-6 --out model").Succeeded();
        var model = JsonNode.Parse(File.ReadAllText(_folder["model/model.json"]))!;
        Assert.Equal((2, "false"), ((int)model["formatVersion"]!, (string?)model["origin"]!["settings"]!["standardize"]));

        _folder.Write("new.txt", "Ice Cream\n");
        const string Predict = "predict --model model --word-list new.txt";
        Assert.Equal(2.8, Csv.Rows(Run($"{Predict} --vectors vectors.txt").Succeeded().Output)["ice cream"][0], 1e-4);
        Assert.Contains("fitted with the vectors of vectors.txt, not minilm", Run(Predict).Error);
        File.AppendAllText(_folder["vectors.txt"], "more 1 1\n");
        Assert.Contains("vectors.txt has changed", Run($"{Predict} --vectors vectors.txt").Error);
    }

    [Fact]
    public void A_model_of_format_2_still_predicts()
    {
        var result = Tool.Run("predict", "--model", Sample, "--vectors", Vectors, "--words", "ice cream").Succeeded();
        Assert.Equal(2.8, Csv.Rows(result.Output)["ice cream"][0], 1e-4);
    }

    private ProcessResult Run(string command) => Tool.RunIn(_folder.Path, command.Split(' '));
}

using System.Text.Json.Nodes;

namespace NeuroBasis.Cli.Tests.Models;

public sealed class FitAndPredictTests : IDisposable
{
    // up = 5 + 2 a and down = -b / 100, exactly. The two tables list their rows in different orders.
    private const string X = "id,a,b,c\nr1,1,300,2\nr2,2,100,7\nr3,3,400,1\nr4,4,100,8\nr5,5,500,2\nr6,6,900,8\n";
    private const string Y = "id,up,down\nR6,17,-9\nr5,15,-5\nr4,13,-1\nr3,11,-4\nr2,9,-1\nr1,7,-3\n";

    private static readonly string Sample = Locations.InRepository("tests/Cli.Tests/Samples/model-1");

    private readonly TempFolder _folder = new();

    public FitAndPredictTests()
    {
        _folder.Write("x.csv", X);
        _folder.Write("y.csv", Y);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Coefficients_are_in_the_inputs_units_and_columns_are_found_by_name()
    {
        Run("fit --x x.csv --y y.csv --penalty l1inf --lambda 0.1 --out model").Succeeded();
        var coefficients = Csv.Read(_folder["model/coefficients.csv"]);
        Assert.Equal(["a", "b", "c"], coefficients.Keys);
        AssertNear([2, 0, 0, -0.01, 0, 0], coefficients.Values.SelectMany(row => row));

        _folder.Write("new.csv", "id,extra,C,B,A\n=1+1,0,3,200,10\n");
        AssertNear([25, -2], Csv.Rows(Run("predict --model model --x new.csv").Succeeded().Output)["'=1+1"]);
    }

    [Fact]
    public void A_participants_model_scales_a_new_words_counts_as_in_training()
    {
        Run("fit --dataset demo --participants S1 --recipe hellinger --select 5 --out model").Succeeded();
        var table = File.ReadAllLines(Locations.InRepository("data/nouns-by-5000-words.csv"));
        var celery = Csv.Rows(string.Join('\n', table))["celery"];
        var seen = table[0].Split(',').Skip(1).Zip(celery, (word, count) => (Word: word, Count: 7 * count))
            .Where(column => column.Count > 0).Reverse().ToList();
        File.WriteAllLines(_folder["new.csv"], [
            "noun," + string.Join(',', seen.Select(column => column.Word)),
            "novel," + string.Join(',', seen.Select(column => column.Count))]);
        AssertRefused("predict --model model --features new.csv", "--absent-as-zero");
        var predicted = Run("predict --model model --features new.csv --absent-as-zero").Succeeded();
        Assert.Contains("simulated", predicted.Error, StringComparison.Ordinal);

        var (coefficients, total) = (Csv.Read(_folder["model/coefficients.csv"]).Values.ToList(), celery.Sum());
        var expected = Csv.Read(_folder["model/tasks.csv"]).Values.Select((task, voxel) =>
            task[0] + coefficients.Select((row, word) => row[voxel] * Math.Sqrt(celery[word] / total)).Sum());
        AssertNear(expected, Csv.Rows(predicted.Output)["novel"]);

        // With an intercept, the predictions for the training words average to the mean image, which is zero.
        var all = Csv.Rows(Run("predict --model model --features open-5000").Succeeded().Output);
        AssertNear(expected, all["celery"]);
        Assert.Equal(0, all.Values.Average(image => image[0]), 1e-9);

        Run("predict --model model --features open-5000 --words celery,cow --out two.nii").Succeeded();
        Assert.Equal(2, BitConverter.ToInt16(File.ReadAllBytes(_folder["two.nii"]), 48));
    }

    [Fact]
    public void A_fit_that_does_not_converge_fails_and_is_marked()
    {
        var result = Run("fit --x x.csv --y y.csv --lambda 1 --solver spg --precision 0.5 --out model");
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("NOT converged", result.Output, StringComparison.Ordinal);
        Assert.Contains("did not converge", Run("predict --model model --x x.csv").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_same_fit_may_write_into_a_folder_again()
    {
        Run("fit --x x.csv --y y.csv --cv 3 --out model").Succeeded();
        var before = File.ReadAllText(_folder["model/model.json"]);
        AssertRefused("fit --x x.csv --y y.csv --cv 2 --out model", "holds a different model");
        Run("fit --x x.csv --y y.csv --cv 3 --out model").Succeeded();
        Assert.Equal(before, File.ReadAllText(_folder["model/model.json"]));
        AssertRefused("fit --x x.csv --y y.csv --cv 3 --out .", "already holds files");
    }

    [Theory]
    [InlineData("r3,11,-4\n", "", "--lambda 1", "y.csv lacks 1 of the rows of x.csv: 'r3'")]
    [InlineData("11,-4", "NaN,-4", "--lambda 1", "y.csv: the value of 'up' for 'r3' is missing")]
    [InlineData("r3", "r2", "--lambda 1", "two rows named 'r2'")]
    [InlineData("id", "id", "--lambda 0", "--lambda takes a positive number")]
    [InlineData("id", "id", "--lambda 1 --cv 3", "exactly one of")]
    [InlineData("id", "id", "--select 3 --penalty nuclear", "the rank is at most 2")]
    public void Bad_input_is_refused_before_anything_is_written(string from, string to, string options, string message)
    {
        _folder.Write("y.csv", Y.Replace(from, to, StringComparison.Ordinal));
        AssertRefused($"fit --x x.csv --y y.csv {options} --out model", message);
        Assert.False(Path.Exists(_folder["model"]));
    }

    [Fact]
    public void A_model_of_format_1_still_predicts() =>
        AssertNear(
            [7, -3], Csv.Rows(Tool.RunIn(_folder.Path, "predict", "--model", Sample, "--x", "x.csv").Succeeded().Output)["r1"]);

    [Theory]
    [InlineData("formatVersion", "99", "Use a newer version")]
    [InlineData("support", "[0, 9]", "is damaged")]
    [InlineData("features", """["a", "z", "c"]""", "columns that the model needs: 'z'")]
    public void A_model_that_does_not_suit_is_refused(string field, string value, string message)
    {
        var model = JsonNode.Parse(File.ReadAllText(Path.Combine(Sample, "model.json")))!;
        model[field] = JsonNode.Parse(value);
        _folder.Write("model.json", model.ToJsonString());
        AssertRefused("predict --model model.json --x x.csv", message);
    }

    private static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) < 1e-6);

    private ProcessResult Run(string command) => Tool.RunIn(_folder.Path, command.Split(' '));

    private void AssertRefused(string command, string message)
    {
        var result = Run(command);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }
}

using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Tests.Inputs;

public class InputOptionsTests
{
    [Fact]
    public void Every_vocabulary_is_applied_to_every_table() => Assert.Equal(
        [new("verbs-25"), new("verbs-25", "v.txt"), new("a.csv"), new FeatureSource("a.csv", "v.txt")],
        Bind("--features Verbs-25,a.csv --vocabulary all --vocabulary v.txt").Features);

    [Fact]
    public void Settings_ignore_spelling_defaults_and_folders_but_nothing_that_changes_a_result()
    {
        var plain = Settings(Bind("--participants S1,S2 --vocabulary v.txt"));
        Assert.Equal(plain, Settings(
            Bind("--dataset DEMO --features open-5000 --participants S2 S1 --vocabulary x/v.txt --offline --data-dir x")));
        Assert.All(
            ["--drop-missing", "--decimal comma", "--encoding gbk", "--sheet a", "--feature-kind values", "--features glove-300"],
            change => Assert.NotEqual(plain, Settings(Bind($"--participants S1,S2 --vocabulary v.txt {change}"))));
    }

    [Theory]
    [InlineData("--features a.csv b.csv", "compare")]
    [InlineData("--feature-kind ratings", "counts or values")]
    [InlineData("--feature-kind counts values", "2 values for 1 tables")]
    [InlineData("--encoding klingon", "is not known")]
    [InlineData("--participants S1 --fetures x", "--fetures is not an option")]
    public void Options_that_cannot_be_meant_are_refused(string line, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Bind(line, severalTables: false)).Message);

    private static Dictionary<string, string> Settings(StudyInputs inputs) => inputs.Settings();

    private static StudyInputs Bind(string line, bool severalTables = true)
    {
        var (command, options) = (new Command("run"), new InputOptions());
        options.AddTo(command, severalTables);
        return options.Bind(command.Parse(line));
    }
}

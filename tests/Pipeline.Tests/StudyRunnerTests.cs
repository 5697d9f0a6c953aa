using System.Text.Json;
using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Studies;

namespace NeuroBasis.Pipeline.Tests;

/// <summary>The library's entry point, on simulated data.</summary>
public sealed class StudyRunnerTests : IDisposable
{
    private static readonly NamedMatrix Counts = Matrix("counts", 20, (row, column) => ((row + 3) * (column + 5) * 7919) % 97);

    private static readonly NamedMatrix[] People =
    [
        .. Enumerable.Range(1, 2).Select(person =>
            Matrix($"P{person}", 9, (row, voxel) =>
                (Counts.Rows[row][voxel % 3] / 30) + Math.Sin(person * (row + 1) * (voxel + 2)))),
    ];

    private static readonly StudySpec Spec = new()
    {
        Images = People,
        Features = [FeatureSource.Of(Counts)],
        BasisSize = 3,
        Splitter = Splitter.KFold(3, 2),
    };

    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public async Task Matrices_in_memory_give_the_results_of_the_same_numbers_in_files()
    {
        var fromFiles = Spec with { Images = [], Responses = [.. People.Select(Save)], Features = [new(Save(Counts))] };

        var results = await StudyRunner.RunAsync(Spec, _temp["memory"]);
        await StudyRunner.RunAsync(fromFiles, _temp["files"], threads: 1);

        Assert.Equal(File.ReadAllText(_temp["files/folds.csv"]), File.ReadAllText(_temp["memory/folds.csv"]));
        Assert.Equal((2 * 2 * 36, 6), (results.Folds.Rows.Count, results.Folds["fold"].Max()));
        Assert.Null(results.Failure);
    }

    [Fact]
    public async Task A_splitter_of_ones_own_runs_with_permutations_and_intervals_and_its_folder_opens_without_it()
    {
        await StudyRunner.RunAsync(Spec with { Splitter = new EveryThird(), Permutations = 2, Intervals = true }, _temp.Path);

        var run = StudyRunFiles.Read(_temp.Path);

        Assert.Equal((new EveryThird().Sentence, 3), (run.Summary.Folds.Sentence, run.Summary.Folds.Count));
        Assert.All(
            run.Series[0].Pairs, result => Assert.Equal([result.Fold, result.Fold], [result.Pair.A % 3, result.Pair.B % 3]));
        Assert.Equal((2, 20), (run.PermutedValues[0].Values.Count, run.HalfValues[0].Values.Count));
    }

    [Fact]
    public async Task A_spec_survives_json_and_names_the_same_run()
    {
        var spec = Spec with
        {
            Protocol = Protocol.Discover,
            Methods = [Method.Omr],
            Recipe = Recipe.Paper,
            OtherBasisSizes = [1, 2],
            Transfer = true,
            Intervals = true,
            Permutations = 2,
            Seed = 5,
        };
        var results = await StudyRunner.RunAsync(spec, _temp["first"]);

        await StudyRunner.RunAsync(JsonSerializer.Deserialize<StudySpec>(JsonSerializer.Serialize(spec))!, _temp["second"]);

        Assert.Equal(FolderContent.Of(_temp["first"]), FolderContent.Of(_temp["second"]));
        Assert.Equal(
            [
                "axes", "basis", "basis-size", "discover", "heldout", "intervals", "intervals-r2", "intervals-whitened", "r2",
                "whitened",
            ],
            results.Tables.Keys.Order());
        Assert.Equal((15, 18, 15), (Rows("discover"), Rows("basis-size"), Rows("intervals")));
        Assert.Equal(results.Tables["basis"]["word"].Cast<string>(), File.ReadLines(_temp["first/basis.txt"]));

        int Rows(string table) => (int)results.Tables[table].Rows.Count;
    }

    [Fact]
    public async Task A_recipe_from_outside_scales_the_counts_and_is_stored_with_its_sentence()
    {
        var rooted = Matrix("counts", 20, (row, column) => Math.Sqrt(Counts.Rows[row][column]));

        var own = await StudyRunner.RunAsync(Spec with { Recipe = new Roots("roots") }, _temp["own"]);

        var byHand = await StudyRunner.RunAsync(Spec with { Features = [FeatureSource.Of(rooted)] }, _temp["by-hand"]);
        Assert.Equal(byHand.Folds["margin"].Cast<double>(), own.Folds["margin"].Cast<double>());
        Assert.Equal("Roots were taken.", StudyRunFiles.Read(_temp["own"]).Summary.Features[0].Recipe!.Sentence);
        Assert.Contains("name of its own", await Refusal(Spec with { Recipe = new Roots("Paper") }));
    }

    [Fact]
    public async Task Errors_name_the_property_and_not_the_flag()
    {
        Assert.EndsWith("Give BasisSize 7 or less.", await Refusal(Spec with { BasisSize = 8 }));
        Assert.EndsWith("Give Splitter.KFold 6 or less.", await Refusal(Spec with { Splitter = Splitter.KFold(7) }));
        Assert.Contains(
            "DropMissing", await Refusal(Spec with { Images = [People[0], Matrix("P2", 3, (row, _) => row, rows: 11)] }));
        Assert.Contains("Row 2 of the matrix P1", await Refusal(
            Spec with { Images = [new NamedMatrix { Name = "P1", Stimuli = ["a", "b"], Rows = [[1, 2], [3]] }] }));
    }

    [Fact]
    public async Task Progress_covers_the_whole_run_and_a_cancelled_run_continues()
    {
        var spec = Spec with { Permutations = 3 };
        var shares = new List<double>();
        using var stop = new CancellationTokenSource();
        await StudyRunner.RunAsync(spec, _temp["whole"], new Listener(share => shares.Add(share)), threads: 1);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => StudyRunner.RunAsync(
            spec, _temp["broken"], new Listener(share => (share > 0.4 ? stop : null)?.Cancel()), threads: 1, stop.Token));
        await StudyRunner.RunAsync(spec, _temp["broken"]);

        Assert.Equal(shares.Order(), shares);
        Assert.Equal((0, 1), (shares[0], Math.Round(shares[^1], 9)));
        Assert.InRange(shares[6], 0.24, 0.26);
        Assert.Equal(FolderContent.Of(_temp["whole"]), FolderContent.Of(_temp["broken"]));
    }

    [Fact]
    public void A_long_run_is_announced_by_its_fastest_fold()
    {
        var settings = new ProtocolSettings(Protocol.Evaluate);
        static TimeSpan ColdThenFast(int fold) => TimeSpan.FromSeconds(fold == 0 ? 5 : 0.1);

        Assert.Null(Forecast.Slowness(settings, folds: 5000, ColdThenFast));
        Assert.Matches("about 12 minutes.*--folds 10", Forecast.Slowness(settings, folds: 7200, ColdThenFast));
    }

    [Fact]
    public void A_run_is_refused_only_if_its_threads_do_not_fit()
    {
        const int Voxels = 100_000;
        var table = new FeatureTable(
            "counts", FeatureKind.Values, Counts.Columns!, [.. Counts.Rows.SelectMany(row => row)], [.. Enumerable.Range(0, 20)]);
        var people = Enumerable.Range(1, 8).Select(person => new Participant($"P{person}", Voxels, new double[12 * Voxels]));
        var data = new StudyData(new Study("simulated", Counts.Stimuli, [.. people]), [table]);
        var settings = new ProtocolSettings(Protocol.Discover) { BasisSize = 3, Splitter = Splitter.KFold(4) };
        var experiment = Experiment.Of(data, settings, []);

        // Each thread's solver keeps about 300 bytes for each of the 800,000 voxels.
        Assert.Null(Forecast.MemoryShortage(experiment, threads: 2, free: 700_000_000));
        Assert.Contains("fewer --threads", Forecast.MemoryShortage(experiment, threads: 4, free: 700_000_000));
    }

    private static NamedMatrix Matrix(string name, int columns, Func<int, int, double> cell, int rows = 12) => new()
    {
        Name = name,
        Stimuli = [.. Enumerable.Range(0, rows).Select(row => $"noun{row:00}")],
        Columns = [.. Enumerable.Range(0, columns).Select(column => $"c{column:00}")],
        Rows = [.. Enumerable.Range(0, rows).Select(row => Enumerable.Range(0, columns).Select(at => cell(row, at)).ToArray())],
    };

    private async Task<string> Refusal(StudySpec spec) =>
        (await Assert.ThrowsAsync<InputException>(() => StudyRunner.RunAsync(spec, _temp["refused"]))).Message;

    private string Save(NamedMatrix matrix)
    {
        var rows = matrix.Stimuli.Zip(matrix.Rows, (stimulus, row) => row.Cast<object?>().Prepend(stimulus));
        CsvOutput.Write(_temp[$"{matrix.Name}.csv"], ["stimulus", .. matrix.Columns!], rows);
        return _temp[$"{matrix.Name}.csv"];
    }

    private sealed class Roots(string name) : Recipe
    {
        public override string Name => name;

        public override string Sentence => "Roots were taken.";

        public override bool StandardizesColumns => true;

        public override void ScaleCounts(Span<double> counts) => System.Numerics.Tensors.TensorPrimitives.Sqrt(counts, counts);
    }

    private sealed class Listener(Action<double> hear) : IProgress<ProgressUpdate>
    {
        public void Report(ProgressUpdate value)
        {
            if (value.WholeShare is { } share)
            {
                hear(share);
            }
        }
    }

    private sealed class EveryThird : Splitter
    {
        public override string Name => "every third";

        public override string Sentence => "Every third stimulus was held out.";

        public override IEnumerable<Split> Split(StimulusSet stimuli, int seed) =>
            Enumerable.Range(0, stimuli.Names.Count).GroupBy(row => row % 3).Select(rows => new Split(rows));
    }
}

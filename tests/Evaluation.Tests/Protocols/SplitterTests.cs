using System.Text.Json;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class SplitterTests
{
    private const int Count = 48;

    // Eight categories of six stimuli, each in groups of one, two and three.
    private static readonly string[] Names = [.. Enumerable.Range(1, Count).Select(number => $"noun{number:D3}")];
    private static readonly string[] Categories = [.. Enumerable.Range(0, Count).Select(row => $"kind{row / 6}")];
    private static readonly int[] Groups = [.. Enumerable.Range(0, Count).Select(row => (row / 6 * 3) + ((row % 6) switch
    {
        0 => 0,
        < 3 => 1,
        _ => 2,
    }))];

    public static TheoryData<string> Splitters => ["leave-two-out", "4-fold x2", "category", "test"];

    [Theory]
    [MemberData(nameof(Splitters))]
    public void No_fold_or_half_parts_a_group_or_scores_a_pair_within_one(string splitter)
    {
        var whole = Grouped(Named(splitter));

        var experiments = Enumerable.Range(0, 4).Select(half => Halves.Of(whole, half)).Prepend(whole);

        Assert.All(experiments, experiment =>
        {
            int[] groups = [.. experiment.Study.Stimuli.Select(name => Groups[Array.IndexOf(Names, name)])];
            Assert.All(groups.CountBy(group => group), size => Assert.Equal(Groups.Count(one => one == size.Key), size.Value));
            Assert.All(Enumerable.Range(0, experiment.Folds.Count).Select(number => experiment.Folds[number]), fold =>
            {
                Assert.Empty(fold.Training.Select(row => groups[row]).Intersect(fold.HeldOut.Select(row => groups[row])));
                Assert.NotEmpty(fold.ScoredPairs);
                Assert.All(fold.ScoredPairs, pair => Assert.NotEqual(groups[fold.HeldOut[pair.A]], groups[fold.HeldOut[pair.B]]));
            });
        });
    }

    [Theory]
    [MemberData(nameof(Splitters))]
    public void The_covering_folds_hold_out_every_stimulus_that_any_fold_does(string splitter)
    {
        var folds = Grouped(Named(splitter)).Folds;

        var covered = folds.Splitter.Cover(folds).SelectMany(folds.HeldOut).ToHashSet();

        Assert.Equal(Enumerable.Range(0, folds.Count).SelectMany(folds.HeldOut).ToHashSet(), covered);
    }

    [Fact]
    public void A_permutation_gives_each_group_the_features_of_one_group()
    {
        var labels = Relabelling.Draw(Groups, null, $"1");

        var givers = Partition.Members(Groups)
            .Select(group => group.Select(row => Groups[labels[row]]).Distinct().Single()).ToList();

        Assert.Equal(Groups.Distinct(), givers.Order());
        Assert.NotEqual(Groups.Distinct(), givers);
    }

    [Fact]
    public void Category_folds_score_the_pairs_with_a_stimulus_from_each_of_two_categories()
    {
        var experiment = Grouped(Splitter.ByCategory);

        var pairs = Simulated.Run(experiment)[0].Pairs;

        Assert.Equal(28 * 36, pairs.Select(result => result.Pair).Distinct().Count());
        Assert.All(pairs, result => Assert.NotEqual(Categories[result.Pair.A], Categories[result.Pair.B]));
    }

    [Theory]
    [InlineData("4-fold x2", true)]
    [InlineData("category", false)]
    [InlineData("test", false)]
    public void The_category_control_runs_only_where_the_categories_are_not_held_out(string splitter, bool runs) => Assert.Equal(
        runs, Simulated.Run(Grouped(Named(splitter), Protocol.Discover)).Exists(one => one.Key.Protocol == SeriesKind.Category));

    [Fact]
    public void A_test_set_takes_whole_groups_and_says_so()
    {
        var stimuli = new StimulusSet(Names, Categories, Groups);
        var splitter = Splitter.Test(["noun001", "noun004"]);

        Assert.Equal([0, 3, 4, 5], FoldSet.Of(splitter, stimuli, seed: 1).HeldOut(0));
        Assert.EndsWith("2 more are held out and scored: noun005, noun006.", Assert.Single(splitter.Warnings(stimuli)));
    }

    [Theory]
    [InlineData("noun001 noun099", "does not have: noun099")]
    [InlineData("", "is empty")]
    [InlineData("noun002 noun003", "only one stimulus, or one group")]
    [InlineData("all", "leaves none to learn from")]
    public void A_test_set_that_cannot_be_used_is_refused(string listed, string message)
    {
        var names = listed == "all" ? Names : listed.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        Assert.Contains(message, Assert.Throws<InputException>(() => Grouped(Splitter.Test(names))).Message);
    }

    [Fact]
    public void Category_folds_need_categories() => Assert.Contains(
        "this study has none", Assert.Throws<InputException>(() => Simulated.Folds(Splitter.ByCategory, 20, seed: 1)).Message);

    [Theory]
    [InlineData(new[] { 0, 1 }, null, "holds out 'noun002' and learns from 'noun003'")]
    [InlineData(new[] { 0, 6 }, new[] { 0, 12, 18 }, "both learns from 'noun001' and holds it out")]
    [InlineData(new[] { 0, 48 }, null, "a row outside 0 to 47")]
    [InlineData(new[] { 1, 2 }, null, "no pair to score")]
    [InlineData(new[] { 0, 6 }, new[] { 12, 18 }, "fewer than 3")]
    public void A_splitter_of_ones_own_is_held_to_the_rules(int[] heldOut, int[]? training, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => Grouped(new OneFold(heldOut, training))).Message);

    [Fact]
    public void Stimuli_on_neither_side_have_no_say_in_a_fold()
    {
        var random = new Simulated(3, stimuli: 20);
        var table = random.Counts(30);
        var study = random.Study(table, 2, 40, signal: 1, presentations: 3);
        int[] kept = [.. Enumerable.Range(0, 15)];
        var settings = new ProtocolSettings(Protocol.Evaluate) { Methods = Method.All, BasisSize = 3, Voxels = 10 };
        var gapped = Simulated.Experiment(study, table, settings with { Splitter = new OneFold([0, 1], kept[2..]) });
        var narrowed = Simulated.Experiment(
            Subsets.Of(study, kept), table with { Cells = table.Cells[..(15 * 30)] },
            settings with { Splitter = new OneFold([0, 1]) });

        var both = Simulated.Run(gapped).Zip(Simulated.Run(narrowed));

        // The cosine depends on the mean image of all stimuli, and the errors do not.
        Assert.All(both, series =>
        {
            Assert.Equal(series.Second.Pairs[0].Basis, series.First.Pairs[0].Basis);
            Assert.Equal(series.Second.ByStimulus[0].Value.Value, series.First.ByStimulus[0].Value.Value, 1e-6);
        });
    }

    [Theory]
    [MemberData(nameof(Splitters))]
    public void A_built_in_splitter_survives_serialisation(string name)
    {
        var again = JsonSerializer.Deserialize<Splitter>(JsonSerializer.Serialize(Named(name)));

        Assert.Equal(Named(name), again);
        Assert.NotEqual(Splitter.Test(["other"]), again);
    }

    private static Splitter Named(string name) => name == "test" ? Splitter.Test(Names[..12]) : Splitter.Named(name);

    private static Experiment Grouped(Splitter splitter, Protocol? protocol = null)
    {
        var random = new Simulated(1, Count);
        var table = random.Counts(10);
        var study = random.Study(table, 1, 8, signal: 1) with { Categories = Categories, Groups = Groups };
        var settings = new ProtocolSettings(protocol ?? Protocol.Evaluate) { Methods = [Method.Omr], BasisSize = 2 };
        return Simulated.Experiment(study, table, settings with { Splitter = splitter });
    }

    private sealed class OneFold(int[] heldOut, int[]? training = null) : Splitter
    {
        public override string Name => "mine";

        public override string Sentence => "One fold was made by hand.";

        public override IEnumerable<Split> Split(StimulusSet stimuli, int seed) => [new Split(heldOut, training)];
    }
}

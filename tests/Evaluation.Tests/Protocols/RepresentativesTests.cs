using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class RepresentativesTests
{
    private readonly FeatureTable _table;
    private readonly Study _study;
    private readonly Experiment _experiment;

    public RepresentativesTests()
    {
        var random = new Simulated(3, stimuli: 10);
        _table = random.Counts(40);
        _study = random.Study(_table, 5, 15, signal: 1);
        _experiment = Simulated.Experiment(_study, _table, new(Protocol.Reproduce) { BasisSize = 3, Methods = [Method.Cmr] });
    }

    [Fact]
    public void Representatives_are_the_best_three_others_with_ties_in_listed_order()
    {
        var representatives = new Representatives(_experiment, WithCorrect(5, 9, 5, 7, 5));

        Assert.Equal(
            ["S002 S004 S003", "S004 S001 S003", "S002 S004 S001", "S002 S001 S003", "S002 S004 S001"],
            representatives.Chosen.Select(one => string.Join(' ', one.Best.Select(images => images.Name))));
        Assert.Equal(4, representatives.Folds().Outputs.Count(output => output.Key.Protocol == SeriesKind.Representatives));
    }

    [Fact]
    public void Representatives_select_as_one_participant_with_all_their_voxels()
    {
        var three = _study.Participants.Take(3).ToList();
        double[] images =
            [.. Enumerable.Range(0, 10).SelectMany(stimulus => three.SelectMany(one => one.Image(stimulus).ToArray()))];
        var alone = Simulated.Experiment(
            _study with { Participants = [new Participant("joined", 45, images)] }, _table,
            _experiment.Settings with { Protocol = Protocol.Evaluate });

        var series = new Representatives(_experiment, WithCorrect(9, 8, 7, 6, 5)).Folds().Run(new FoldFitter());

        var expected = Simulated.Run(alone)[0].Pairs.Select(fold => fold.Basis);
        Assert.Equal(expected, series.Single(one => one.Key.Participant == "S001+S002+S003").Pairs.Select(fold => fold.Basis));
        Assert.Equal(
            expected, series.Single(one => one.Key is { Protocol: SeriesKind.HeldOut, Participant: "S005" }).Pairs.Select(
            fold => fold.Basis));
    }

    [Fact]
    public void The_stable_basis_is_the_most_frequent_words_with_ties_in_column_order()
    {
        var own = WithCorrect(9, 8, 7, 6, 5);
        string[][] bases =
            [["word030", "word009", "word020"], ["word030", "word020", "word007"], ["word030", "word008", "word040"]];
        var selections = new Representatives(_experiment, own).Folds().Outputs
            .Select(output =>
                new Series(output.Key, [.. bases.Select((basis, fold) => new FoldResult(fold, default, 1, 0, 1, basis))]));

        var stable = new Representatives(_experiment, [.. own, .. selections]).StableFolds().Run(new FoldFitter());

        Assert.Equal(5, stable.Count);
        Assert.All(stable.SelectMany(one => one.Pairs), fold => Assert.Equal(["word007", "word020", "word030"], fold.Basis));
    }

    [Fact]
    public void A_permutation_reorders_whole_rows_and_depends_on_seed_and_number()
    {
        double[] Column(Experiment experiment) =>
            [.. Enumerable.Range(0, 10).Select(row => experiment.Tables[0].Features.Cells[row, 0])];
        var first = Column(_experiment.Permuted(1));

        Assert.Equal(Column(_experiment).Order(), first.Order());
        Assert.Equal(first, Column(_experiment.Permuted(1)));
        Assert.NotEqual(first, Column(_experiment.Permuted(2)));
        Assert.NotEqual(first, Column((_experiment with { Settings = _experiment.Settings with { Seed = 7 } }).Permuted(1)));
    }

    private List<Series> WithCorrect(params int[] correct) =>
    [
        .. Simulated.Plan(_experiment).Outputs.Zip(correct, (output, count) =>
            new Series(output.Key, [.. Enumerable.Repeat(new FoldResult(0, default, 1, 0, 1, []), count)])),
    ];
}

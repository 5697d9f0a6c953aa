using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Folds;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class JoinedTableTests
{
    private const int Stimuli = 40;

    [Fact]
    public void A_tables_units_have_no_say_in_the_selection()
    {
        var plain = Simulated.Run(Joined(unit: 1));

        var scaled = Simulated.Run(Joined(unit: 1000));

        Assert.All(plain.Zip(scaled), series => Assert.Equal(series.First.Pairs[0].Basis, series.Second.Pairs[0].Basis));
    }

    [Fact]
    public void Each_table_gets_the_variance_and_the_voxels_that_only_it_explains()
    {
        var experiment = Joined(unit: 1);

        var series = experiment.Run(new FoldFitter());

        StimulusTest Unique(string table) => StimulusTest.Of(
            series[0].ByStimulus,
            series.First(one => one.Key is { Protocol: SeriesKind.Without } key && key.Method == table).ByStimulus, null);
        Assert.All(["words", "looks"], table => Assert.True(Unique(table) is { Difference: > 0.2, IsEstablished: true }));
        Assert.InRange(Unique("idle").Difference, -0.03, 0.03);

        var bases = Protocol.Discover.Conclude(experiment, series, new FoldFitter(), default);
        Assert.Contains(bases.Final[0].Words, word => word is { Word: "word001 (words)", Table: "words" });
        Assert.Contains(bases.Final[0].Words, word => word is { Word: "word001 (looks)", Table: "looks" });

        var plan = Protocol.Discover.Details(experiment, series, bases).Single();
        var gains = new DetailBuilder(experiment, plan, new FoldFitter(), default).Build(series).Gains;
        Assert.All(gains.Take(2).Index(), gain =>
        {
            Assert.InRange(gain.Item.Values.Where((_, voxel) => voxel % 2 == gain.Index).Average(), 0.5, 1.3);
            Assert.InRange(gain.Item.Values.Where((_, voxel) => voxel % 2 != gain.Index).Average(), -0.1, 0.1);
        });
    }

    /// <summary>Even voxels follow the first column of one table, and odd voxels that of another.</summary>
    private static Experiment Joined(double unit)
    {
        var random = new Simulated(1, Stimuli);
        var words = random.Noise(Stimuli, 20);
        var looks = random.Noise(Stimuli, 3);
        FeatureTable Table(string name, double[] cells) =>
            random.Counts(cells.Length / Stimuli) with { Name = name, Kind = FeatureKind.Values, Cells = cells };
        FeatureTable[] tables =
        [
            Table("words", (words / unit).ToRowMajorArray()) with { IsSimilarity = true },
            Table("looks", looks.MapIndexed((_, column, value) => column == 1 ? unit * value : value).ToRowMajorArray()),
            Table("idle", random.Noise(Stimuli, 3).ToRowMajorArray()),
        ];
        var images = random.Noise(Stimuli, 30)
            .MapIndexed((row, voxel, noise) => (noise / 2) + (voxel % 2 == 0 ? words : looks)[row, 0]);
        var person = new Participant("S", 30, PlainRidge.Centre(images, [.. Enumerable.Range(0, Stimuli)]).ToRowMajorArray());
        var study = random.Study(tables[0], 1, 1, signal: 0) with { Participants = [person] };
        var settings = new ProtocolSettings(Protocol.Discover) { Splitter = Splitter.KFold(5), BasisSize = 3 };
        return Experiment.Of(new StudyData(study, tables), settings, []);
    }
}

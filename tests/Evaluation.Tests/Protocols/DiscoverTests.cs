using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Folds;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class DiscoverTests
{
    private static readonly ProtocolSettings Settings = new(Protocol.Discover) { BasisSize = 3, Splitter = Splitter.KFold(4) };

    [Fact]
    public void Every_basis_and_both_margins_match_their_definitions()
    {
        var random = new Simulated(5, stimuli: 16);
        var table = random.Counts(20) with { Kind = FeatureKind.Values };
        var study = random.Study(table, 3, 8, signal: 1);

        // One participant's scanner has other units, which must not give them a greater say.
        var loud = study.Participants[0] with { Images = Array.ConvertAll(study.Participants[0].Images, value => 1e3 * value) };
        study = study with { Participants = [loud, .. study.Participants.Skip(1)] };
        var x = Matrix<double>.Build.DenseOfRowMajor(16, 20, table.Cells);
        var images =
            study.Participants.ToDictionary(one => one.Name, one => Matrix<double>.Build.DenseOfRowMajor(16, 8, one.Images));
        var training = Simulated.Folds(Settings.Splitter, 16, Settings.Seed)[0].Training;
        Matrix<double> Centred(Matrix<double> matrix) => PlainRidge.Rows(PlainRidge.Centre(matrix, training), training);
        Matrix<double> Joined(string? without) => images.Where(one => one.Key != without)
            .Select(one => Centred(one.Value) / Centred(one.Value).FrobeniusNorm())
            .Aggregate((left, right) => left.Append(right));

        var series = Simulated.Run(Simulated.Experiment(study, table, Settings with { Transfer = true }));

        Assert.Equal(
            ["group 12", "others 12", "brain-free 6", "random 6", "fixed 6"],
            series.CountBy(one => one.Key.Protocol).Select(count => $"{count.Key} {count.Value}"));
        foreach (var (key, result) in series.Select(one => (one.Key, one.Pairs[0])))
        {
            var tasks = key.Protocol switch
            {
                SeriesKind.Group => Joined(without: null),
                SeriesKind.Others => Joined(key.Participant),
                SeriesKind.BrainFree => Centred(x),
                _ => null,
            };
            var options =
                new RegressionOptions { Loss = key.Method == "CMR" ? Loss.Calibrated : Loss.Ordinary, Standardize = false };
            var columns = Enumerable.Range(0, 20)
                .Where(word => result.Basis.Count == 0 || result.Basis.Contains(table.Words[word])).ToList();
            if (tasks is not null)
            {
                Assert.Equal(new Regression(Centred(x), tasks, options).Select(3).Support, columns);
            }

            var plain = new PlainRidge(
                Matrix<double>.Build.DenseOfColumnVectors(columns.Select(x.Column)), images[key.Participant], training);
            Assert.Equal(key.Score is null ? plain.Margin(result.Pair) : plain.WhitenedMargin(result.Pair), result.Margin, 1e-9);
        }

        Assert.Equal(4, series.First(one => one.Key.Protocol == SeriesKind.Random)
            .Fits.DistinctBy(fit => string.Concat(fit.Basis)).Count());
    }

    [Fact]
    public void Where_a_few_words_of_low_variance_drive_the_images_the_group_beats_the_brain_free_basis()
    {
        var experiment = LowVarianceStudy();

        var series = experiment.Run(new FoldFitter());

        double Mean(string kind, string method) =>
            series.Where(one => one.Key.Protocol == kind && one.Key.Method == method).Average(one => one.Accuracy);
        Assert.All(["CMR", "OMR"], method => Assert.InRange(Mean(SeriesKind.Group, method), 0.9, 1));
        Assert.InRange(Mean(SeriesKind.BrainFree, "OMR"), 0, 0.7);
        Assert.All(
            Protocol.Discover.Conclude(experiment, series, new FoldFitter(), default).Final,
            basis => Assert.Equal(["word001", "word002", "word003"], basis.Words.Select(word => word.Word).Order().Take(3)));
    }

    [Fact]
    public void Permuted_labels_score_near_chance_under_both_scores()
    {
        var experiment = LowVarianceStudy();

        var permuted = Enumerable.Range(1, 30).SelectMany(number => Simulated.Run(experiment.Permuted(number)));

        var rows = permuted.GroupBy(one => (one.Key.Method, one.Key.Score), one => one.Accuracy).ToList();
        Assert.Equal(4, rows.Count);
        Assert.All(rows, row => Assert.InRange(row.Average(), 0.46, 0.54));
    }

    [Fact]
    public void A_small_study_gets_a_smaller_basis_and_one_participant_no_transfer()
    {
        var random = new Simulated(1);
        var table = random.Counts(40);
        var warnings = new List<string>();

        var experiment = Experiment.Of(
            new StudyData(random.Study(table, 1, 10, signal: 1), [table]), new(Protocol.Discover) { Transfer = true }, warnings);

        Assert.Equal((5, false, Recipe.Hellinger),
            (experiment.Settings.Size, experiment.Settings.Transfer, experiment.Tables[0].Features.Recipe));
        Assert.Collection(
            warnings, size => Assert.Contains("so it has 5", size), transfer => Assert.Contains("--transfer", transfer));
    }

    private static Experiment LowVarianceStudy()
    {
        var random = new Simulated(6, stimuli: 48);
        var features = random.Noise(48, 30).MapIndexed((_, word, value) => word < 3 ? 30 * value : 50 * value);
        var table = random.Counts(30) with { Kind = FeatureKind.Values, Cells = features.ToRowMajorArray() };
        return Simulated.Experiment(random.Study(table, 3, 30, signal: 1), table, Settings with { BasisSize = 5 });
    }
}

using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Benchmarks.Statistics;
using NeuroBasis.Cmr;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Folds;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class StimulusScoreTests
{
    // With 2,100 voxels, OMR goes through the Gram matrix.
    public static TheoryData<string, int> Models => new() { { "cmr", 30 }, { "omr", 30 }, { "omr", 2100 }, { "ridge", 30 } };

    [Theory]
    [MemberData(nameof(Models))]
    public void Errors_and_baselines_are_sums_over_the_folds_of_plain_squared_distances(string method, int voxels)
    {
        var (experiment, x, y) = Study(method, voxels);
        var errors = new double[17];
        var baselines = new double[17];
        foreach (var fold in Enumerable.Range(0, experiment.Folds.Count).Select(number => experiment.Folds[number]))
        {
            var predicted = PlainPredictions(method, x, y, fold.Training);
            var centred = PlainRidge.Centre(y, fold.Training);
            foreach (var stimulus in fold.HeldOut)
            {
                errors[stimulus] += Math.Pow((y.Row(stimulus) - predicted.Row(stimulus)).L2Norm(), 2);
                baselines[stimulus] += Math.Pow(centred.Row(stimulus).L2Norm(), 2);
            }
        }

        var series = Simulated.Run(experiment).Single().ByStimulus.Single();

        Assert.All(errors.Zip(series.Sums[0]), error => Assert.Equal(1, error.Second / error.First, 1e-6));
        Assert.All(baselines.Zip(series.Sums[1]), baseline => Assert.Equal(1, baseline.Second / baseline.First, 1e-9));
        Assert.Equal(1 - (errors.Sum() / baselines.Sum()), series.Value.Value, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_kept_model_still_predicts_after_its_fitter_has_gone_on(string method, int voxels)
    {
        var (experiment, x, y) = Study(method, voxels);
        var features = experiment.Tables[0].Features;
        var fitter = new FoldFitter();
        var plan = Simulated.Plan(experiment);
        var kept = Method.Named(method)
            .Fit(fitter.Begin(plan.Prepare(0), default), features, experiment.Participants, 3).Keep(12);

        plan.Fit(fitter, plan.Prepare(1), default);

        var predicted = kept.Predict(features.Cells);
        var expected = PlainPredictions(method, x, y, experiment.Folds[0].Training);
        Assert.All(expected.EnumerateIndexed(), cell => Assert.Equal(cell.Item3, predicted[cell.Item1, cell.Item2], 1e-5));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Ranks_are_those_of_the_cosines_with_every_words_predicted_image(string method, int voxels)
    {
        var others = new Simulated(9, stimuli: 30).Counts(12).Cells;
        var (experiment, x, y) = Study(method, voxels, others);
        var words = x.Stack(Matrix<double>.Build.DenseOfRowMajor(30, 12, others));
        var images = y.Stack(Matrix<double>.Build.Dense(30, voxels));
        var ranks = new double[17];
        foreach (var fold in Enumerable.Range(0, experiment.Folds.Count).Select(number => experiment.Folds[number]))
        {
            var observed = PlainRidge.Centre(images, fold.Training);
            var predicted = (PlainPredictions(method, words, images, fold.Training) - images + observed).NormalizeRows(2);
            foreach (var stimulus in fold.HeldOut)
            {
                var matches = predicted * observed.Row(stimulus);
                ranks[stimulus] += (1 + matches.Skip(17).Count(match => match >= matches[stimulus])) / 2.0;
            }
        }

        var series = Simulated.Run(experiment).Single().ByStimulus[1];

        Assert.Equal(ranks, Score.Rank.Shown(series).Single().Values);
        Assert.Equal(1 - ((ranks.Average() - 1) / 30), series.Value.Value, 1e-12);
    }

    [Fact]
    public void Permuted_labels_rank_at_chance()
    {
        var study = new SimulatedStudy { Stimuli = 30, Candidates = 40, Voxels = 40, LikeTable = 1, OtherWords = 100 };
        var settings = new ProtocolSettings(Protocol.Discover) { Splitter = Splitter.KFold(3), FurtherScores = [Score.Rank] };
        var experiment = Experiment.Of(study.Draw(1, 1), settings with { BasisSize = 8 }, []);
        double Accuracy(Experiment one) => Simulated.Run(one)[0].ByStimulus[1].Value.Value;

        Assert.InRange(Accuracy(experiment), 0.85, 1);
        Assert.InRange(Enumerable.Range(1, 60).Average(number => Accuracy(experiment.Permuted(number))), 0.47, 0.53);
    }

    [Fact]
    public void The_category_control_gets_half_of_its_ties_as_a_guess_would()
    {
        double[] margins = [1, 1, -1, 0, 0, 0, 0];
        var pairs = Array.ConvertAll(margins, margin => new FoldResult(0, default, 1, null, margin, []));

        int Correct(string kind) => new Series(new SeriesKey(kind, "", "", ""), pairs).Tally.Correct;

        Assert.Equal(4, Correct(SeriesKind.Category));
        Assert.Equal(2, Correct(SeriesKind.Fixed));
    }

    private static (Experiment Experiment, Matrix<double> X, Matrix<double> Y) Study(
        string method, int voxels, double[]? otherWords = null)
    {
        var random = new Simulated(4, stimuli: 17);
        var table = random.Counts(12) with { Kind = FeatureKind.Values, OtherCells = otherWords };
        var study = random.Study(table, 1, voxels, signal: 1);
        var settings = new ProtocolSettings(Protocol.Evaluate)
        {
            Methods = [Method.Named(method)],
            Splitter = Splitter.KFold(4, 2),
            BasisSize = 3,
            FurtherScores = [Score.Rank],
        };
        return (
            Simulated.Experiment(study, table, settings),
            Matrix<double>.Build.DenseOfRowMajor(17, 12, table.Cells),
            Matrix<double>.Build.DenseOfRowMajor(17, voxels, study.Participants[0].Images));
    }

    private static Matrix<double> PlainPredictions(string method, Matrix<double> x, Matrix<double> y, int[] training)
    {
        if (method == "ridge")
        {
            return new PlainRidge(x, y, training).Predicted;
        }

        var options = new RegressionOptions { Loss = method == "cmr" ? Loss.Calibrated : Loss.Ordinary };
        return new Regression(PlainRidge.Rows(x, training), PlainRidge.Rows(y, training), options).Select(3).Predict(x);
    }
}

using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr;
using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Folds;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class ConfoundTests
{
    private const int Stimuli = 36;

    private static readonly ProtocolSettings Ridge =
        new(Protocol.Evaluate) { Methods = [Method.Ridge], Splitter = Splitter.KFold(4) };

    // With 2,100 voxels, OMR goes through the Gram matrix.
    [Theory]
    [InlineData("ridge", 20)]
    [InlineData("cmr", 20)]
    [InlineData("omr", 2100)]
    public void A_fold_and_its_map_match_a_plain_fit_to_residuals(string method, int voxels)
    {
        var (data, x, y, confounds) = Simulate(seed: 1, meaning: 1, voxels);
        var experiment = Experiment.Of(data, Ridge with { Methods = [Method.Named(method)], BasisSize = 3 }, []);
        var errors = Matrix<double>.Build.Dense(Stimuli, voxels);
        var baselines = errors.Clone();
        foreach (var fold in Enumerable.Range(0, 4).Select(number => experiment.Folds[number]))
        {
            var features = Residuals(x, confounds, fold.Training);
            var images = Residuals(y, confounds, fold.Training);
            var options = new RegressionOptions { Loss = method == "cmr" ? Loss.Calibrated : Loss.Ordinary };
            var predicted = method == "ridge"
                ? new PlainRidge(features, images, fold.Training).Predicted
                : new Regression(PlainRidge.Rows(features, fold.Training), PlainRidge.Rows(images, fold.Training), options)
                    .Select(3).Predict(features);
            foreach (var stimulus in fold.HeldOut)
            {
                errors.SetRow(stimulus, (images - predicted).Row(stimulus).PointwisePower(2));
                baselines.SetRow(stimulus, images.Row(stimulus).PointwisePower(2));
            }
        }

        var sums = Simulated.Run(experiment).Single().ByStimulus.Single().Sums;
        var plan = Protocol.Evaluate.Details(experiment, [], ChosenBases.None).Single();
        var detail = new DetailBuilder(experiment, plan, new FoldFitter(), default).Build([]);

        Assert.All(errors.RowSums().Zip(sums[0]), error => Assert.Equal(1, error.Second / error.First, 1e-5));
        Assert.All(baselines.RowSums().Zip(sums[1]), baseline => Assert.Equal(1, baseline.Second / baseline.First, 1e-8));
        var explained = 1 - errors.ColumnSums().PointwiseDivide(baselines.ColumnSums());
        Assert.All(explained.Zip(detail.RSquared!), voxel => Assert.Equal(voxel.First, voxel.Second, 1e-4));
    }

    [Fact]
    public void Images_that_follow_the_confounds_alone_score_at_chance_and_seldom_pass_the_permutation_test()
    {
        var fitter = new FoldFitter();
        var studies = Enumerable.Range(1, 200).Select(seed =>
        {
            var data = Simulate(seed, meaning: 0).Data;
            var experiment = Experiment.Of(data, Ridge with { Seed = seed }, []);
            double Accuracy(Experiment one) => one.Run(fitter)[0].Accuracy;
            List<double> permuted = [.. Enumerable.Range(1, 19).Select(number => Accuracy(experiment.Permuted(number)))];
            return (
                Plain: Accuracy(Experiment.Of(data with { Confounds = null }, Ridge, [])),
                Cleaned: Accuracy(experiment),
                PValue: PermutationTest.PValue(Accuracy(experiment), permuted));
        }).ToList();

        Assert.InRange(studies.Average(study => study.Plain), 0.85, 1);
        Assert.InRange(studies.Average(study => study.Cleaned), 0.47, 0.53);

        // A rate of 5% gives more than 16 of 200 studies in one of forty trials.
        Assert.InRange(studies.Count(study => study.PValue <= 0.05), 0, 16);
    }

    [Fact]
    public void Meaning_beside_the_confounds_is_found()
    {
        var settings = Ridge with { Protocol = Protocol.Discover, Methods = [], BasisSize = 2, Intervals = true };
        var experiment = Experiment.Of(Simulate(seed: 3, meaning: 1).Data, settings, []);

        var series = experiment.Run(new FoldFitter());

        Assert.InRange(series[0].Accuracy, 0.85, 1);
        Assert.InRange(Simulated.Run(Halves.Of(experiment, 0))[0].Accuracy, 0.65, 1);
        Assert.All(
            Protocol.Discover.Conclude(experiment, series, new FoldFitter(), default).Final,
            basis => Assert.Equal(["word001", "word002"], basis.Words.Select(word => word.Word).Order()));
    }

    [Fact]
    public void Replacing_held_out_rows_changes_neither_the_fit_of_the_confounds_nor_the_basis()
    {
        var settings = Ridge with { Protocol = Protocol.Discover, Methods = [], BasisSize = 4 };
        var data = Simulate(seed: 4, meaning: 0.3).Data;
        var plan = Simulated.Plan(Experiment.Of(data, settings, []));
        var replaced = plan.Folds.HeldOut(0)[2..];
        double[] Replaced(double[] cells) =>
            [.. cells.Select((value, cell) => replaced.Contains(cell / (cells.Length / Stimuli)) ? 30 * Math.Sin(cell) : value)];
        var person = data.Study.Participants[0];
        var changed = data with
        {
            Study = data.Study with { Participants = [person with { Images = Replaced(person.Images) }] },
            Confounds = data.Confounds! with { Cells = Replaced(data.Confounds.Cells) },
        };
        var changedPlan = Simulated.Plan(Experiment.Of(changed, settings, []));

        var fits = plan.Fit(new FoldFitter(), plan.Prepare(0), default)
            .Zip(changedPlan.Fit(new FoldFitter(), changedPlan.Prepare(0), default));

        // The first held-out stimulus was not replaced, so its error shows any change in either fit.
        Assert.All(fits, fit =>
        {
            Assert.Equal(fit.First.Words, fit.Second.Words);
            Assert.Equal(1, fit.First.ByStimulus[0] / fit.Second.ByStimulus[0], 1e-8);
            Assert.NotEqual(fit.First.ByStimulus[2], fit.Second.ByStimulus[2], 1e-3);
        });
    }

    [Fact]
    public void Features_that_are_the_confounds_predict_nothing()
    {
        var (data, _, _, confounds) = Simulate(seed: 5, meaning: 0);
        var same = new FeatureTable("same", FeatureKind.Values, ["a", "b", "c"], (2 * confounds).ToRowMajorArray(), [0, 1, 2]);

        var series = Simulated.Run(Experiment.Of(data with { Tables = [same] }, Ridge, [])).Single();

        Assert.Equal(0, series.ByStimulus[0].Value.Value, 1e-9);
    }

    [Theory]
    [InlineData(25, false, "can fit at most 24")]
    [InlineData(12, true, "within halves")]
    public void Too_many_confounds_are_refused(int count, bool intervals, string message)
    {
        var many = new ConfoundTable("many", new string[count], new Simulated(1).Noise(Stimuli, count).ToRowMajorArray());
        var data = Simulate(seed: 1, meaning: 0).Data with { Confounds = many };

        var error = Assert.Throws<InputException>(() => Experiment.Of(data, Ridge with { Intervals = intervals }, []));

        Assert.Contains(message, error.Message);
    }

    /// <summary>Features and images both follow three confounds. Meaning is what the first two words have besides.</summary>
    private static (StudyData Data, Matrix<double> X, Matrix<double> Y, Matrix<double> Confounds) Simulate(
        int seed, double meaning, int voxels = 20)
    {
        var random = new Simulated(seed, Stimuli);
        var confounds = random.Noise(Stimuli, 3) + 5;
        var own = random.Noise(Stimuli, 10);
        var x = own + (confounds * random.Noise(3, 10));
        var y = (confounds * random.Noise(3, voxels)) + random.Noise(Stimuli, voxels)
            + (meaning * own.SubMatrix(0, Stimuli, 0, 2) * random.Noise(2, voxels));
        y = PlainRidge.Centre(y, [.. Enumerable.Range(0, Stimuli)]);
        var table = random.Counts(10) with { Kind = FeatureKind.Values, Cells = x.ToRowMajorArray() };
        var study =
            random.Study(table, 1, 1, signal: 0) with { Participants = [new Participant("S", voxels, y.ToRowMajorArray())] };
        var looks = new ConfoundTable("looks", ["a", "b", "c"], confounds.ToRowMajorArray());
        return (new StudyData(study, [table]) { Confounds = looks }, x, y, confounds);
    }

    private static Matrix<double> Residuals(Matrix<double> values, Matrix<double> confounds, int[] training)
    {
        var design = confounds.Append(Matrix<double>.Build.Dense(Stimuli, 1, 1));
        return values - (design * PlainRidge.Rows(design, training).QR().Solve(PlainRidge.Rows(values, training)));
    }
}

using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr;
using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Tests.Folds;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Tests.Protocols;

/// <summary>The real data against an independent solver's values.</summary>
public class ReferenceTests
{
    [FactNeeding(Locations.DataVariable)]
    public async Task Selections_match_the_reference_except_where_it_stepped_over_the_first_entry()
    {
        var loaded = await LoadAsync("open-5000");
        var rows = Rows("selection-folds.csv");
        var (fitter, matches, stimuli) = (new FoldFitter(), 0, loaded.Study.Stimuli.ToList());
        foreach (var fold in rows.GroupBy(row => (Recipe: row[0], A: row[3], B: row[4])))
        {
            var settings = new ProtocolSettings(Protocol.Evaluate) { Recipe = Recipe.Named(fold.Key.Recipe) };
            var experiment = Simulated.Experiment(loaded.Study, loaded.Features[0], settings);
            var features = experiment.Tables[0].Features;
            int[] heldOut = [.. new[] { fold.Key.A, fold.Key.B }.Select(word => stimuli.IndexOf(word)).Order()];
            fitter.Begin(PreparedFold.Of(Fold.Without(stimuli.Count, heldOut), experiment.Participants), default);
            foreach (var row in fold)
            {
                ParticipantImages[] person = [experiment.Participants.Single(one => one.Name == row[1])];
                var fit = Method.Named(row[2]).Fit(fitter, features, person, 25);
                var margin = Score.Cosine.Margins(fit).Single();
                var sameWords = fit.Words.Select(word => features.Words[word]).ToHashSet().SetEquals(row[7].Split('|'));
                Assert.InRange(fit.Gap!.Value, 0, 1e-6);
                if (sameWords && Math.Abs((fit.Lambda / Number(row[5])) - 1) < 1e-3 && Math.Abs(margin - Number(row[6])) < 1e-3)
                {
                    matches++;
                    continue;
                }

                var options =
                    new RegressionOptions { Loss = row[2] == "CMR" ? Loss.Calibrated : Loss.Ordinary, Tolerance = 1e-8 };
                var x = ToMatrix(fitter.Features.CandidatesOf(features).Columns.Training);
                var y = ToMatrix(fitter.Images.Joined(person).Centred.Training);
                var justBelow = new Regression(x, y, options with { Standardize = false }).Fit(fit.Lambda * (1 - 1e-4));
                Assert.True(justBelow is { Size: 26, Gap: < 1e-7 } && justBelow.Lambda > Number(row[5]), string.Join(',', row));
            }
        }

        Assert.InRange(matches, 0.99 * 1080, rows.Count);
    }

    // In these folds a 26th word enters and another leaves soon after, which a search by fixed steps can pass over.
    [TheoryNeeding(Locations.DataVariable)]
    [InlineData("P6", "bottle", "church", 29.1923)]
    [InlineData("P1 P3 P7", "chair", "corn", 55.6034)]
    [InlineData("P1 P3 P7", "chair", "shirt", 55.1508)]
    public async Task A_brief_first_entry_is_found(string participants, string first, string second, double lambda)
    {
        var loaded = await LoadAsync("open-5000");
        var experiment = Simulated.Experiment(loaded.Study, loaded.Features[0], new(Protocol.Evaluate));
        var features = experiment.Tables[0].Features;
        var stimuli = loaded.Study.Stimuli.ToList();
        var people = experiment.Participants.Where(one => participants.Split(' ').Contains(one.Name)).ToList();
        int[] heldOut = [.. new[] { first, second }.Select(word => stimuli.IndexOf(word)).Order()];
        var fitter = new FoldFitter().Begin(PreparedFold.Of(Fold.Without(stimuli.Count, heldOut), people), default);

        var fit = Method.Cmr.Fit(fitter, features, people, 25);

        var admm = new Regression(
            ToMatrix(fitter.Features.CandidatesOf(features).Columns.Training),
            ToMatrix(fitter.Images.Joined(people).Centred.Training),
            new RegressionOptions { Solver = Solver.Admm, Standardize = false, Tolerance = 1e-10 });
        Assert.Equal(lambda, fit.Lambda, 1e-3);
        Assert.Equal(26, admm.Fit(fit.Lambda * (1 - 4e-5)).Size);
    }

    [TheoryNeeding(Locations.DataVariable)]
    [InlineData("verbs-25")]
    [InlineData("questions-218")]
    [InlineData("glove-300")]
    public async Task A_fixed_basis_matches_the_reference_within_one_fold(string features)
    {
        var loaded = await LoadAsync(features);
        var expected = Rows("fixed-basis.csv").Where(row => row[0] == features).ToDictionary(
            row => row[1], row => Number(row[2]));

        var series = Simulated.Run(
            Simulated.Experiment(loaded.Study, loaded.Features[0], new(Protocol.Evaluate) { Methods = [Method.Ridge] }));

        Assert.Equal(expected.Keys, series.Select(one => one.Key.Participant));
        Assert.All(series, one => Assert.InRange(one.Correct - expected[one.Key.Participant], -1, 1));
    }

    private static Task<LoadedStudy> LoadAsync(string features) => StudyLoader.LoadAsync(
        new StudyInputs
        {
            Dataset = "mitchell-500",
            Features = [new(features)],
            DataDirectory = Locations.RealData,
            Offline = true
        },
        new Progress<ProgressUpdate>(),
        default);

    private static List<string[]> Rows(string file) =>
        [.. File.ReadLines(Locations.InRepository($"tests/Reference/{file}")).Skip(1).Select(line => line.Split(','))];

    private static Matrix<double> ToMatrix(Dense cells) =>
        Matrix<double>.Build.Dense(cells.Rows, cells.Columns, (row, column) => cells[row, column]);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}

using System.Globalization;
using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Tests.Protocols;

/// <summary>The real data against an independent solver's values.</summary>
public class ReferenceTests
{
    [FactNeeding(Locations.SharedVariable)]
    public async Task Selections_match_the_reference_except_where_it_stepped_over_the_first_entry()
    {
        var loaded = await LoadAsync("open-5000");
        var rows = Rows("selection-folds.csv");
        var (fitter, matches) = (new FoldFitter(), 0);
        foreach (var fold in rows.GroupBy(row => (Recipe: row[0], A: row[3], B: row[4])))
        {
            var settings = new ProtocolSettings(RunKind.Evaluate)
            {
                Recipe = Recipe.All.Single(
                recipe => recipe.Name == fold.Key.Recipe)
            };
            var experiment = Experiment.Of(loaded.Study, loaded.Features, null, settings, []);
            var (features, stimuli) = (experiment.Entries[0].Features, loaded.Study.Stimuli.ToList());
            var split = Split.Without(stimuli.Count, stimuli.IndexOf(fold.Key.A), stimuli.IndexOf(fold.Key.B));
            fitter.Begin(PreparedFold.Of(split, experiment.Brains));
            foreach (var row in fold)
            {
                fitter.StartSolver(features, [experiment.Brains.Single(brain => brain.Participant.Name == row[1])], row[2]);
                var fit = fitter.Solver.Select(25, default);
                var margin = CombinedCosine.Of(fitter.Images, split, fitter.Predict(fit)).Margin;

                // The reference calls the candidate "word" by the name that pandas gives to a repeated header.
                var sameWords = fit.Support.Select(word => features.Words[word]).ToHashSet().SetEquals(
                    row[7].Replace("word.1", "word").Split('|'));
                Assert.InRange(fit.Gap, 0, 1e-6);
                if (sameWords && Math.Abs((fit.Lambda / Number(row[5])) - 1) < 1e-3 && Math.Abs(margin - Number(row[6])) < 1e-3)
                {
                    matches++;
                    continue;
                }

                var justBelow = fitter.Solver.Solve(fit.Lambda * (1 - 1e-4), default);
                Assert.True(
                    justBelow is { Support.Length: 26, Gap: < 1e-7 } && justBelow.Lambda > Number(row[5]), string.Join(',', row));
            }
        }

        Assert.InRange(matches, 0.99 * 1080, rows.Count);
    }

    [TheoryNeeding(Locations.SharedVariable)]
    [InlineData("verbs-25")]
    [InlineData("questions-218")]
    [InlineData("glove-300")]
    public async Task A_fixed_basis_matches_the_reference_within_one_fold(string features)
    {
        var loaded = await LoadAsync(features);
        var expected = Rows("fixed-basis.csv").Where(row => row[0] == features).ToDictionary(
            row => row[1], row => Number(row[2]));

        var series = Simulated.Run(Experiment.Of(
            loaded.Study, loaded.Features, null, new(RunKind.Evaluate) { Methods = [Method.Ridge] }, []).OwnFolds());

        Assert.Equal(expected.Keys, series.Select(one => one.Key.Participant));
        Assert.All(series, one => Assert.InRange(one.Correct - expected[one.Key.Participant], -1, 1));
    }

    private static Task<LoadedStudy> LoadAsync(string features) => StudyLoader.LoadAsync(
        new StudyInputs
        {
            Dataset = "mitchell-500",
            Features = [new(features)],
            DataDirectory = Locations.InShared("data/mirror"),
            Offline = true
        },
        new Progress<ProgressUpdate>(),
        default);

    private static List<string[]> Rows(string file) =>
        [.. File.ReadLines(Locations.InShared(Path.Combine("reference", file))).Skip(1).Select(line => line.Split(','))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}

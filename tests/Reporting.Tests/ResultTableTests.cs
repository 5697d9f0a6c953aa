using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;

namespace NeuroBasis.Reporting.Tests;

public sealed class ResultTableTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_reproduction_stores_Tables_7_to_9_whatever_the_order_of_its_series()
    {
        var run = new SyntheticRun
        {
            Participants = ["P2", "P10", "P1", "P3"],
            Accuracy = key =>
                key.Participant == "P10" ? 1 : key.Protocol == SeriesKind.HeldOut ? 0 : key.Method == Method.Cmr.Name ? 0.8 : 0.6,
        }.Build();

        ResultTableFiles.Write(_folder.Path, run with { Series = [.. run.Series.Reverse()] });

        const string Header = "method,P2,P10,P1,P3,mean";
        Assert.Equal([Header, "CMR,0.8,1,0.8,0.8,0.85", "OMR,0.6,1,0.6,0.6,0.7"], Lines("table7"));
        Assert.Equal([Header, "CMR,0.8,1,0.8,0.8,0.85", "OMR,0.6,1,0.6,0.6,0.7", "Handcraft,0.6,1,0.6,0.6,0.7"], Lines("table8"));
        Assert.Equal([Header, "CMR,0,1,0,0,0.25", "OMR,0,1,0,0,0.25"], Lines("held-out"));
        Assert.Equal(
            [
                "word,participants,shared",
                "word1,P2|P1,false",
                "word2,P2|P10|P1|P3,true",
                "word3,P2|P10|P1|P3,true",
                "word4,P10|P3,false",
            ],
            Lines("table9"));
    }

    [Fact]
    public void An_evaluation_stores_Table_7_alone_even_for_a_participant_called_mean()
    {
        var run = new SyntheticRun { Command = "evaluate", Participants = ["mean"], Entries = [("verbs", Method.Ridge.Name)] };

        ResultTableFiles.Write(_folder.Path, run.Build());

        Assert.Equal(["method,mean (participant),mean", "Ridge,0.6,0.6"], Lines("table7"));
        Assert.Single(Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public void A_comparison_ranks_and_tests_its_entries()
    {
        var run = new SyntheticRun
        {
            Command = "compare",
            Entries = [("a", Method.Ridge.Name), ("b", Method.Ridge.Name), ("c", Method.Ridge.Name)],
            Accuracy = key => key.Features == "a" ? 0.6 : key.Features == "c" ? 1 : key.Participant == "P1" ? 1 : 0.4,
        };

        ResultTableFiles.Write(_folder.Path, run.Build());

        Assert.Equal(
            [
                "rank,features,method,P1,P2,P3,P4,mean",
                "1,c,Ridge,1,1,1,1,1",
                "2,a,Ridge,0.6,0.6,0.6,0.6,0.6",
                "3,b,Ridge,1,0.4,0.4,0.4,0.55",
            ],
            Lines("compare"));
        Assert.Equal(["c,Ridge,1,1,1,1,1", "a,Ridge,3,2,2,2,2", "b,Ridge,1,3,3,3,3"], Lines("compare-ranks").Skip(1));
        Assert.Equal(
            [
                "c,Ridge,a,Ridge,0.4,0.4,0.4,0.4,0.4,4,0,0.125,0.375",
                "c,Ridge,b,Ridge,0,0.6,0.6,0.6,0.45,3,0,0.25,0.5",
                "a,Ridge,b,Ridge,-0.4,0.2,0.2,0.2,0.05,3,1,1,1",
            ],
            Lines("compare-pairs").Skip(1));
    }

    [Fact]
    public void The_overlap_of_bases_equals_that_of_plain_sets()
    {
        var run = new SyntheticRun
        {
            Command = "compare",
            Entries = [("a", Method.Cmr.Name), ("b", Method.Omr.Name), ("c", Method.Ridge.Name)],
        };
        var rows = new ScoreRows(run.Build()).Own;
        var bases = rows[0].Series.SelectMany(series => series.Pairs).Zip(rows[1].Series.SelectMany(series => series.Pairs))
            .Select(pair => (Ours: pair.First.Basis, Theirs: pair.Second.Basis)).ToList();

        var overlap = Assert.Single(new Comparison(rows, basisSize: 3).Overlaps);

        Assert.Equal(bases.Average(pair => pair.Ours.Intersect(pair.Theirs).Count()), overlap.SharedPerFold, 1e-12);
        Assert.Equal(
            bases.Average(pair => (double)pair.Ours.Intersect(pair.Theirs).Count() / pair.Ours.Union(pair.Theirs).Count()),
            overlap.Jaccard,
            1e-12);
        Assert.Contains("word3", overlap.SharedWords);
    }

    [Fact]
    public void A_library_user_can_regroup_the_folds_into_Table_7()
    {
        StudyRunFiles.Write(_folder.Path, new SyntheticRun().Build());

        var results = RunResults.Open(_folder.Path);
        var own = results.Folds.Filter(results.Folds["protocol"].ElementwiseEquals("selection"));
        var correct = own.Filter(own["correct"].ElementwiseEquals(true)).GroupBy("method").Count("margin");

        Assert.Equal(
            File.ReadLines(_folder["folds.csv"]).First().Split(',').Order(),
            results.Folds.Columns.Select(column => column.Name).Order());
        Assert.Equal(["CMR", "OMR"], correct["method"].Cast<string>());
        Assert.Equal(results.Table7!["mean"].Cast<double>(), correct["margin"].Cast<long>().Select(count => count / 180.0));
        Assert.Equal((3, 4), (results.Table8!.Rows.Count, results.Table9!.Rows.Count));
    }

    private string[] Lines(string table) => File.ReadAllLines(_folder[table + ".csv"]);
}

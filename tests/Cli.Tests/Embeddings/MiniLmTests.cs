using System.Globalization;
using NeuroBasis.Data;
using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Loading;
using NeuroBasis.Embeddings;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Tests.Embeddings;

public sealed class MiniLmTests
{
    private static readonly Progress<ProgressUpdate> Silence = new();
    private static readonly WordPiece Tokenizer = MiniLm.LoadTokenizer();

    [Fact]
    public void Cosines_match_those_of_an_independent_implementation()
    {
        using var cache = new TempFolder();
        var rows = File.ReadLines(Locations.InRepository("tests/Reference/similarity.csv"))
            .Select(row => row.Split(',')).ToList();
        var inputs = new StudyInputs { WordModel = new MiniLm(), DataDirectory = cache.Path };

        var cosines = new SimilarityFeatures(new LoadContext(inputs, Silence, default))
            .Cosines([.. rows.Skip(1).Select(row => row[0])], rows[0][1..]);

        var expected = rows.Skip(1).SelectMany(row => row[1..]).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));
        Assert.Equal(expected, cosines.Cells, (left, right) => Math.Abs(left - right) < 1e-5);
    }

    [Fact]
    public void A_vector_is_the_same_to_the_bit_whatever_the_other_texts_and_the_threads()
    {
        string[] texts = [.. CandidateWords.Of(null).TakeLast(150), "ice cream", "a red fire engine", "x-ray", new('!', 600)];
        int[] some = [153, 152, 150, 149, 101, 77, 64, 63, 5, 0];

        var together = new MiniLm { Threads = 3 }.Embed(texts, Silence, default);
        var apart = new MiniLm { Threads = 1 }.Embed([.. some.Select(text => texts[text])], Silence, default);

        Assert.Equal(some.Select(text => together[text]), apart);
    }

    [Theory]
    [InlineData("katze|hund|pferd|kuh|hammer|säge|messer|kirche", true)]
    [InlineData("katze", true)]
    [InlineData("perro|caballo|martillo|iglesia|casa|cuchillo", true)]
    [InlineData("der hund schläft im garten.|die katze frisst einen fisch.", true)]
    [InlineData("celery|airplane|igloo|screwdriver|hammers|butterfly", false)]
    [InlineData("a man chisels 2 igloos out of the ice.|the dog sleeps in the garden.", false)]
    public void Names_are_judged_by_the_vocabulary(string names, bool areDoubtful) =>
        Assert.Equal(areDoubtful, DoubtfulTexts.Among([.. names.Split('|')], new MiniLm()).Count > 0);

    [Fact]
    public void Mitchells_nouns_are_not_doubted() => Assert.Empty(
        DoubtfulTexts.Among([.. File.ReadLines(Locations.InRepository("data/allData-row-order.txt"))], new MiniLm()));

    [Fact]
    public void Stimuli_in_an_unknown_script_are_refused_for_a_fit_and_warned_of_in_a_prediction()
    {
        using var cache = new TempFolder();
        var context = new LoadContext(new StudyInputs { WordModel = new MiniLm(), DataDirectory = cache.Path }, Silence, default);
        var features = new SimilarityFeatures(context);

        var error = Assert.Throws<InputException>(() => features.Build("similarity", ["猫", "狗", "锤"], ["pet"]));
        context.Warnings.Clear();
        features.Cosines(["katze", "pferd"], ["pet"]);

        Assert.Contains("gives all stimuli the same vector", error.Message);
        Assert.EndsWith("may mean nothing: 'katze', 'pferd'.", Assert.Single(context.Warnings));
    }

    // A piece's number is its line in the vocabulary of uncased BERT, from 0.
    [Theory]
    [InlineData("Hello,\tWORLD!", 7592, 1010, 2088, 999)]
    [InlineData("embeddings", 7861, 8270, 4667, 2015)]
    [InlineData("CAFÉ cafe\u0301 ca\u00ADfe", 7668, 7668, 7668)]
    [InlineData("c++", 1039, 1009, 1009)]
    [InlineData("dog🐕 [SEP]", 100, 1031, 19802, 1033)]
    [InlineData("中国", 1746, 1799)]
    public void Text_is_cut_as_BERT_cuts_it(string text, params int[] pieces) =>
        Assert.Equal([101, .. pieces, 102], Tokenizer.Encode(text));
}

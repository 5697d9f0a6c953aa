using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Similarity;

public sealed class SimilarityFeaturesTests : IDisposable
{
    private const string Glove = "cat 3.0 4.0\nice_cream 0.0 2.0\npet 1.0 0.0\ncold -1.0 1.0\ncats 3.0 4.1\nblank 0.0 0.0\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Glove)]
    [InlineData("word,a,b\nCat,3,4\nice cream,0,2\npet,1,0\ncold,-1,1\ncats,3,4.1\nblank,0,0\n")]
    public void A_cell_is_the_cosine_of_two_vectors_in_the_file(string vectors)
    {
        var context = Context(new() { Vectors = _folder.Write("vectors.txt", vectors) });

        var table = Build(context, ["cat", "ice cream"], ["Pet", "cats", "cold", "pet", "blank", "unheard"]);

        Assert.Equal(["pet", "cold"], table.Words);
        Assert.Equal(
            [0.6, 0.2 / Math.Sqrt(2), 0, 1 / Math.Sqrt(2)], table.Cells, (left, right) => Math.Abs(left - right) < 1e-15);
        Assert.Equal((true, FeatureKind.Values), (table.IsSimilarity, table.Kind));
        Assert.Contains(context.Warnings, warning => warning.Contains("plurals, and were left out: 'cats'."));
        Assert.Contains(context.Warnings, warning => warning.EndsWith("left out: 'blank', 'unheard'.", StringComparison.Ordinal));
        Assert.Contains(context.Inputs, input => input is { Role: "word vectors", Name: "vectors.txt" });
    }

    [Theory]
    [InlineData("cat|cta|elk", "pet", "lacks 2 of the study's stimuli: 'cta'")]
    [InlineData("elk", "pet", "a vector for none of the study's stimuli")]
    [InlineData("cat", "cats", "No candidate word is left")]
    public void What_a_file_lacks_is_named(string stimuli, string candidate, string expected)
    {
        var context = Context(new() { Vectors = _folder.Write("vectors.txt", Glove) });

        Assert.Contains(expected, Assert.Throws<InputException>(() => Build(context, stimuli.Split('|'), [candidate])).Message);
    }

    [Fact]
    public void A_stimulus_with_a_text_is_read_as_if_that_were_its_name()
    {
        var texts = new Dictionary<string, string> { ["saw"] = "Hand  saw", ["IMG_012"] = "A dog barks.", ["cat"] = " " };
        string[] candidates = ["saw", "hand saws", "cats", "pet"];
        var context = Context(new() { WordModel = new LetterModel() });

        var table = Build(context, ["saw", "img_012", "cat"], candidates, texts);

        var renamed = Build(Context(new() { WordModel = new LetterModel() }), ["hand saw", "a dog barks.", "cat"], candidates);
        Assert.Equal(["saw", "pet"], table.Words);
        Assert.Equal(renamed.Cells, table.Cells);
        Assert.EndsWith("were left out: 'hand saws', 'cats'.", Assert.Single(context.Warnings));
    }

    [Fact]
    public void A_file_has_to_hold_a_text_whole()
    {
        var vectors = _folder.Write("vectors.csv", "word,a,b\n\"A cat, asleep.\",3,4\ncat,1,1\ndog,2,1\npet,1,0\n");
        var texts = new Dictionary<string, string> { ["one"] = "A cat, asleep.", ["dog"] = "dog pet" };

        var table = Build(Context(new() { Vectors = vectors }), ["one", "cat"], ["pet"], texts);
        var error = Assert.Throws<InputException>(
            () => Build(Context(new() { Vectors = vectors }), ["one", "dog"], ["pet"], texts));

        Assert.Equal(0.6, table.Cells[0], 1e-15);
        Assert.Matches("lacks 1 of the study's stimuli: 'dog pet'.*by its whole text", error.Message);
    }

    [Fact]
    public void Vectors_that_are_not_there_are_refused()
    {
        Assert.Contains("set WordModel", Assert.Throws<InputException>(() => Build(Context(new()), ["cat"], null)).Message);
        var misspelt = Context(new() { WordModel = new LetterModel(), Vectors = "leters" });
        Assert.Contains(
            "neither letters nor a file", Assert.Throws<InputException>(() => Build(misspelt, ["cat"], null)).Message);
    }

    [Fact]
    public void Mitchells_nouns_and_their_plurals_leave_4945_default_candidates()
    {
        var nouns = File.ReadAllLines(Locations.InRepository("data/allData-row-order.txt"));
        var context = Context(new() { WordModel = new LetterModel() });

        var table = Build(context, nouns, null);

        Assert.Equal(4945, table.Candidates.Count);
        Assert.Empty(table.Words.Intersect(["dog", "dogs", "churches", "flies"]));
        Assert.Contains("feet", table.Words);
        Assert.Empty(context.Warnings);
    }

    [Fact]
    public void A_model_is_not_trusted_with_names_that_are_no_words()
    {
        var context = Context(new() { WordModel = new LetterModel() });

        Build(
            context,
            ["img_012", "42", "кошка", "dog.jpg", "café", "t-shirt", "st. john's wort", "a dog barks.", "lemon", "melon"],
            ["pet"]);

        Assert.Collection(
            context.Warnings,
            warning => Assert.EndsWith("may mean nothing: 'img_012', '42', 'кошка', 'dog.jpg'.", warning),
            warning => Assert.EndsWith("cannot tell them apart: 'lemon', 'melon'.", warning));
    }

    [Fact]
    public void The_cache_is_by_model_and_text()
    {
        Assert.Equal(["cat", "pet"], AskedFor(["cat"]));
        Assert.Equal(["dog"], AskedFor(["dog"]));
        Assert.Empty(AskedFor(["dog", "cat"]));
        Assert.Equal(["cat", "pet"], AskedFor(["cat"], version: "2"));
        Assert.Equal(4, AskedFor(["cat"], version: null).Count + AskedFor(["cat"], version: null).Count);
    }

    [Fact]
    public void A_damaged_cache_costs_time_only_and_is_mended()
    {
        AskedFor(["cat"]);
        var path = Assert.Single(Directory.GetFiles(_folder.Path, "*", SearchOption.AllDirectories));
        var sound = File.ReadAllBytes(path);
        byte[][] damaged = [[], sound[..40], sound[..^4], [.. sound[..^2], 0x80, 0x3F], [.. sound, 0], new byte[sound.Length]];
        foreach (var content in damaged)
        {
            File.WriteAllBytes(path, content);

            Assert.Equal(["cat", "pet"], AskedFor(["cat"]));
            Assert.Empty(AskedFor(["cat"]));
        }
    }

    [Fact]
    public void A_cache_that_cannot_be_written_costs_time_only()
    {
        _folder.Write("word-vectors", "A file in the folder's place stops even the superuser.");

        Assert.Equal(["cat", "pet", "cat", "pet"], [.. AskedFor(["cat"]), .. AskedFor(["cat"])]);
    }

    [Fact]
    public void Runs_at_the_same_time_share_a_cache_safely()
    {
        Parallel.For(0, 16, run => AskedFor(["cat", new string('z', run + 1)]));

        Assert.Empty(AskedFor(["cat"]));
    }

    private static FeatureTable Build(
        LoadContext context, string[] stimuli, string[]? vocabulary, Dictionary<string, string>? texts = null)
    {
        var features = new SimilarityFeatures(context, texts);
        features.Read(stimuli, [vocabulary]);
        return features.Build("similarity", stimuli, vocabulary);
    }

    private LoadContext Context(StudyInputs inputs) =>
        new(inputs with { DataDirectory = _folder.Path }, new Progress<ProgressUpdate>(), default);

    /// <summary>What the model had to embed, for a table that must be the same as one made without a cache.</summary>
    private List<string> AskedFor(string[] stimuli, string? version = "1")
    {
        var model = new LetterModel(version);
        Assert.Equal(
            Build(Context(new() { WordModel = new LetterModel(version: null) }), stimuli, ["pet"]).Cells,
            Build(Context(new() { WordModel = model }), stimuli, ["pet"]).Cells);
        return model.Asked;
    }
}

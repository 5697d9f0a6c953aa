using System.IO.Compression;
using System.Text;
using NeuroBasis.Data.Counting;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Counting;

public sealed class CorpusCounterTests : IDisposable
{
    private static readonly string[] Tokens =
    [
        "the", "The", "THE", "a", "cat", "Cats", "dog", "x9", "42", "café", "cafe\u0301", "CAFÉ", "Кошка", "кошки", "true",
        "sixteenletterssx", "fifteenlettersx", "0123456789abcdef0", "1123456789abcdef0",
        "seventeenlettersx", "достопримечательность", new('z', 64), new('z', 65),
    ];

    private static readonly string[] Separators =
        [" ", " ", " ", ", ", "-", "’", "\n", "\r\n", "\r", "\t", " — ", "_", "@", "\u0010", ".", ". ", "?", "… ", "\n\n",
            "\r\n \r\n"];

    private static readonly Stimulus[] Stimuli =
    [
        new("cat", ["cat", "cats"]),
        new("café", ["café"]),
        new("long", ["x9", "0123456789abcdef0", "достопримечательность"]),
        new("elk", ["elk"]),
        new("phrases", ["the cat", "a-a", "the the seventeenlettersx"]),
    ];

    private static readonly CountSettings Settings = new(Stimuli) { SkipTop = 0 };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_pair_is_within_the_window_and_the_sentence()
    {
        _folder.Write("a.txt", "Far off, the big CAT saw cats. Cats ran");

        Assert.Equal(
            "cats big cat far off ran saw the\n1 2 1 0 1 1 2 1",
            await CountAsync(Settings with { Stimuli = [Settings.Stimuli[0]], Window = 3 }));
    }

    [Fact]
    public async Task Any_chunks_and_threads_count_as_the_naive_counter_does()
    {
        for (var seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            string[] texts =
                [.. Enumerable.Range(0, 1 + (seed % 3)).Select(_ => Text(random, Separators[..(seed % 4 == 0 ? 3 : 20)]))];
            var settings = Settings with
            {
                Window = seed == 4 ? CountSettings.LargestWindow : random.Next(1, 9),
                Threads = random.Next(1, 5),
                ChunkBytes = random.Next(1000, 3000),
                TokensPerThread = random.Next(2) == 0 ? 50 : 50_000,
                SentencePerLine = seed % 5 == 1,
                SkipTop = random.Next(3),
                Candidates = random.Next(5, 2000),
                StopWords = ["dog"],
            };
            foreach (var (index, text) in texts.Index())
            {
                _folder.Write($"{seed}/part{index}/text.txt", text);
            }

            var expected = NaiveCounter.Count(
                [.. texts.SelectMany(text => NaiveCounter.Sentences(text, settings.SentencePerLine))], settings);
            Assert.Equal(expected, await CountAsync(settings, $"{seed}"));
        }
    }

    [Theory]
    [InlineData("utf-8", null)]
    [InlineData("utf-16", null)]
    [InlineData("utf-16BE", null)]
    [InlineData("utf-32", null)]
    [InlineData("windows-1252", null)]
    [InlineData("ibm850", "ibm850")]
    public async Task Encoding_and_gzip_change_nothing(string name, string? option)
    {
        var text = string.Concat(Enumerable.Repeat("Cats like the café crème, and so on\r\n", 200));
        var encoding = TextInput.Named(name);
        WriteGzip("a.gz", [.. encoding.Preamble, .. encoding.GetBytes(text)]);

        Assert.Equal(
            NaiveCounter.Count(NaiveCounter.Sentences(text), Settings),
            await CountAsync(Settings with { ChunkBytes = 999, Reading = new ReadOptions { Encoding = option } }));
    }

    [Theory]
    [InlineData(false, 5)]
    [InlineData(false, 1, 5)]
    [InlineData(false, 1, 2, 3, 4, 5)]
    [InlineData(false, 3, 6)]
    [InlineData(false, 1, 2, 3, 4, 5, 6)]
    [InlineData(true, 1, 2, 3, 4, 5)]
    public async Task Overlapping_ngrams_give_the_counts_of_the_text_behind_them(bool inOneFile, params int[] orders)
    {
        // A phrase needs longer n-grams than a word.
        var settings = orders.Max() > 5 ? Settings with { Window = 3 } : Settings with { Stimuli = Stimuli[..^1] };
        var random = new Random(1);
        List<string[]> sentences =
            [.. Enumerable.Range(0, 600).Select(_ => random.GetItems([.. Tokens, ",", "cat's"], random.Next(4, 12)))];
        string Lines(int order) => string.Concat(sentences
            .Select(sentence => (string[])["<S>", .. sentence, "</S>"])
            .SelectMany(marked =>
                Enumerable.Range(0, marked.Length - order + 1).Select(start => string.Join(' ', marked, start, order)))
            .CountBy(ngram => ngram)
            .Select(ngram => $"{ngram.Key}\t{ngram.Value}\n"));
        foreach (var group in orders.GroupBy(order => inOneFile ? 0 : order))
        {
            WriteGzip($"{group.Key}gm-0000.gz", Encoding.UTF8.GetBytes(string.Concat(group.Select(Lines))));
        }

        _folder.Write("vocab_cs", Lines(1));
        _folder.Write("5gm.idx", "5gm-0000.gz\t! ! ! ! !\n");
        _folder.Write("total", "12345\n");

        Assert.Equal(
            NaiveCounter.Count(
                [.. sentences.Select(tokens => Array.ConvertAll(tokens, token => token.ToLowerInvariant().Normalize()))],
                settings),
            await CountAsync(settings with { ChunkBytes = 4000, TokensPerThread = 60 }));
    }

    [Theory]
    [InlineData(
        "a b c d e\t1\na b c d f\t2\na b c d g\tmany\n", "line 3: 'a b c d g\tmany' is not tokens, a tab and a whole number")]
    [InlineData("a b c d e\t19\t12\t3\n", "looks like counts")]
    [InlineData("a b c\t1\n", "use --window 2")]
    [InlineData("a b c d e\t9000000000000000000\na b c d f\t9000000000000000000\n", "add up to more than")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005\u0006\u0007", "is not text")]
    [InlineData("", "no text to count")]
    public async Task A_bad_corpus_is_refused_with_the_cause(string text, string expected)
    {
        _folder.Write("corpus.txt", text);

        var error = await Assert.ThrowsAsync<InputException>(() => CountAsync(Settings));
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_cut_off_gzip_file_is_not_counted_as_far_as_it_goes()
    {
        WriteGzip("a.gz", Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(Text(new Random(1), Separators[..6]), 80))));
        File.WriteAllBytes(_folder["a.gz"], File.ReadAllBytes(_folder["a.gz"])[..^50]);

        var error = await Assert.ThrowsAsync<InputException>(() => CountAsync(Settings));
        Assert.Contains("cut-off gzip", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_gives_each_visible_file_once()
    {
        string[] wanted = [_folder.Write("books/long.txt", "some text"), _folder.Write("short.txt", "text")];
        _folder.Write(".git/config", "hidden");

        var files = CorpusFile.Find([_folder.Path, wanted[1]], leftOut: [_folder.Write("nouns.txt", "cat")]);

        Assert.Equal(wanted, files.Select(file => file.Path));
    }

    private static string Text(Random random, string[] separators)
    {
        string Token() =>
            random.Next(2) == 0 ? Tokens[random.Next(Tokens.Length)] : random.GetString("abcdefgh", random.Next(1, 6));
        return string.Concat(Enumerable.Range(0, 2500).Select(_ => Token() + separators[random.Next(separators.Length)]));
    }

    private void WriteGzip(string name, byte[] content)
    {
        using var gzip = new GZipStream(File.Create(_folder[name]), CompressionLevel.Fastest);
        gzip.Write(content);
    }

    private async Task<string> CountAsync(CountSettings settings, string folder = "")
    {
        var table = await new CorpusCounter(settings).CountAsync(CorpusFile.Find([_folder[folder]], leftOut: []));
        return NaiveCounter.Show(table.Words, table.Cells);
    }
}

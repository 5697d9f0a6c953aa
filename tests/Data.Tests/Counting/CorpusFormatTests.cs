using System.Formats.Tar;
using System.Text;
using System.Text.Json;
using NeuroBasis.Data.Counting;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Counting;

/// <summary>Corpora as people have them. A result lists the cells that are not zero.</summary>
public sealed class CorpusFormatTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    private CountSettings _settings = new([]) { SkipTop = 0, Window = 1, Threads = 1 };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("inek", "İnek yer. inek uyur. I\u0307NEK yer", "inek-uyur 1, inek-yer 2")]
    [InlineData("σκύλος", "ΣΚΎΛΟΣ τρώει. σκύλος ΚΑΛΌΣ. σκύλοσ καλός", "σκύλος-καλός 2, σκύλος-τρώει 1")]
    [InlineData(
        "dog", "dog un\u00ADder\u00ADstands. d\u200Dog understands\u200E. dog\u200Bruns", "dog-runs 1, dog-understands 2")]
    [InlineData("dog", "dog ﬁsh. ＤＯＧ fish. 𝐃og FISH", "dog-fish 3")]
    [InlineData("straße", "STRASSE lang. Straße lang", "straße-lang 2")]
    [InlineData("狗\n개", "狗 吃 肉 。 狗 x 。 \u1100\u1162 물", "狗-吃 1, 개-물 1")]
    [InlineData("कुत्ता", "कुत्ता है", "कुत्ता-है 1")]
    [InlineData(
        "ice cream,gelato", "Ice cream melts. Nice gelato. Ice-\ncream melts. Ice, cream too",
        "ice cream-melts 2, ice cream-nice 1")]
    [InlineData("t-shirt\nshirt", "Red T-shirt fits. My shirt", "shirt-fits 1, shirt-my 1, t-shirt-fits 1, t-shirt-red 1")]
    public async Task Every_way_to_write_a_word_counts(string stimuli, string text, string expected) =>
        Assert.Equal(expected, await CountAsync(text, stimuli));

    [Theory]
    [InlineData("""{"text": "The dog\neats caf\u00e9"}""" + "\r\n\r\n" + """{"id": "dog id", "text": "dog"} {"text": "eats"}""")]
    [InlineData(
        "\uFEFF" + """[ {"meta": {"text": "dog no"}, "text": "the dog \ud83d eats \/"},""" + "\n" + """ {"text": ""} ]""")]
    public async Task Only_the_text_of_JSON_records_counts(string json)
    {
        Assert.Equal("dog-eats 1, dog-the 1", await CountAsync(json));
        Assert.Empty(_warnings);
    }

    [Fact]
    public async Task JSON_records_of_any_length_count_as_their_text_does()
    {
        var random = new Random(1);
        var texts = Enumerable.Range(0, 40).Select(record => string.Concat(
            random.GetItems(["dog ", "café\n", "\"eats\" ", "🐕", "runs.\t"], record == 9 ? 50_000 : 600))).ToList();
        var asText = await CountAsync(string.Join("\n\n", texts));
        _settings = _settings with { TextField = "body", ChunkBytes = 5000 };

        Assert.Equal(asText, await CountAsync(
            string.Concat(texts.Append(null).Select(body => JsonSerializer.Serialize(new { body }) + "\n"))));
        Assert.StartsWith("1 of the 41 records", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("dog eats\t200\ncat drinks\t50\n", false)]
    [InlineData("dog eats\t1990\t150\t7\ndog eats\t1991\t50\t7\ndog_NOUN eats\t1990\t9\t1\ndog _VERB_\t1990\t9\t1\n", false)]
    [InlineData("dog eats\t1990\t150\t20\t7\r\nDog eats\t1991\t50\t20\t7\r\n", false)]
    [InlineData("dog eats\t1990,150,7\t1991,50,7\ndog eats_VERB\t1990,9,1\n_START_ dog\t1990,5,1\n", false)]
    [InlineData("200\tdog\teats\n50\tcat\tdrinks\n", true)]
    [InlineData("    200 dog eats\n     50 cat drinks\n", true)]
    [InlineData("dog eats 200\ncat drinks 50\n", true)]
    [InlineData("dog\teats\t200\ncat\tdrinks\t50\n", true)]
    public async Task Ngrams_are_read_in_every_usual_layout_and_doubt_is_left_to_the_user(string lines, bool isDoubtful)
    {
        if (isDoubtful)
        {
            Assert.Contains("--format ngrams or --format text", await RefusalAsync(lines));
            _settings = _settings with { Format = CorpusFormat.Ngrams };
        }

        Assert.Equal("dog-eats 200", await CountAsync(lines));
    }

    [Fact]
    public async Task A_hyphenated_stimulus_is_found_however_ngrams_cut_it()
    {
        Assert.Equal(
            "t-shirt-fits 7",
            await CountAsync("T-shirt fits well .\t1\nt - shirt fits\t2\nt shirt fits well\t4\nt , shirt fits\t8\n", "t-shirt"));
    }

    [Theory]
    [InlineData("the dog was good\t1\nthe cat was not\t0\n", "could be text")]
    [InlineData("""{"id": 1, "body": "dog eats"}""", "The first has the fields 'id', 'body'. Name the one")]
    [InlineData("{\"text\": \"dog\"}\n{\"text\": \"cut", "line 2: this is not valid JSON")]
    [InlineData("# Exported today\n{\"text\": \"dog\"}", "line 1: this is not valid JSON")]
    [InlineData("dog eats\t200\t7\n", "Convert it to tokens, a tab and a whole number")]
    [InlineData("1 200 dog eats\n", "Convert it to tokens, a tab and a whole number")]
    [InlineData("PK\u0003\u0004 and so on", "is an archive")]
    public async Task What_could_be_misread_is_refused(string content, string expected) =>
        Assert.Contains(expected, await RefusalAsync(content));

    [Fact]
    public async Task Counts_among_text_do_not_pass_unseen()
    {
        const string Text = "The dog eats more than any other file holds.";
        _folder.Write("corpus/other", "cat drinks 200\ncat eats 50\n");
        await CountAsync(Text);
        Assert.Contains("other looks like counts", Assert.Single(_warnings));

        _folder.Write("corpus/other", "cat drinks\t200\n");
        Assert.Contains("the largest file is text", await RefusalAsync(Text));
    }

    [Fact]
    public async Task A_tar_file_is_not_taken_for_text()
    {
        using var tar = new MemoryStream();
        _folder.Write("books/a.txt", "The dog eats.");
        await TarFile.CreateFromDirectoryAsync(_folder["books"], tar, includeBaseDirectory: false);

        Assert.Contains("is an archive", (await Assert.ThrowsAsync<InputException>(() => CountAsync(tar.ToArray()))).Message);
    }

    // The samples are "The dog eats meat. " forty times, as bzip2, xz and zstd compress it.
    [Theory]
    [InlineData("bz2")]
    [InlineData("xz")]
    [InlineData("zst")]
    public async Task A_compressed_file_counts_whole_or_not_at_all(string extension)
    {
        var packed = File.ReadAllBytes(Locations.InRepository($"tests/Data.Tests/Samples/corpus/dog.txt.{extension}"));
        Assert.Equal("dog-eats 40, dog-the 40", await CountAsync(packed));
        Assert.Equal("dog-eats 120, dog-the 120", await CountAsync([.. packed, .. packed, .. packed]));

        for (var length = 5; length < packed.Length; length++)
        {
            await Assert.ThrowsAsync<InputException>(() => CountAsync(packed[..length]));
            await Assert.ThrowsAsync<InputException>(() => CountAsync([.. packed, .. packed[..length]]));
            byte[] flipped = [.. packed[..length], (byte)(packed[length] ^ 4), .. packed[(length + 1)..]];
            var error = await Record.ExceptionAsync(
                async () => Assert.Equal("dog-eats 40, dog-the 40", await CountAsync(flipped)));
            Assert.True(error is null or InputException, $"Byte {length}: {error}");
        }
    }

    private async Task<string> RefusalAsync(string content) =>
        (await Assert.ThrowsAsync<InputException>(() => CountAsync(content))).Message;

    private Task<string> CountAsync(string content, string stimuli = "dog") =>
        CountAsync(Encoding.UTF8.GetBytes(content), stimuli);

    private async Task<string> CountAsync(byte[] content, string stimuli = "dog")
    {
        await File.WriteAllBytesAsync(_folder.Write("corpus/file", ""), content);
        var settings = _settings with
        {
            Stimuli = StimulusList.Read(_folder.Write("stimuli.txt", stimuli), ReadOptions.Default),
            Reading = new ReadOptions { Warn = _warnings.Add },
        };
        var table = await new CorpusCounter(settings).CountAsync(CorpusFile.Find([_folder["corpus"]], leftOut: []));
        var cells =
            from row in table.Stimuli.Index()
            from column in table.Words.Index()
            let count = table.Cells[row.Index][column.Index]
            where count > 0
            select $"{row.Item}-{column.Item} {count}";
        return string.Join(", ", cells.Order(StringComparer.Ordinal));
    }
}

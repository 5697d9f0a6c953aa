using System.Text;

namespace NeuroBasis.Data.Tests.Tables;

public class VectorFileTests : TableFiles
{
    private const string Expected = "d1,d2,d3 | cat 0.5 -1.25 2 | ice cream 3 4 0.125";
    private const string Vectors =
        "the 0.1 0.2 0.3\n, 0.1 0.2 0.3\n\" 0.1 0.2 0.3\n1999 0.1 0.2 0.3\n. . . 0.1 0.2 0.3\nCat 9.0 9.0 9.0\n" +
        "cat food 8.0 8.0 8.0\ncat 9 7.0 7.0 7.0\ncat 0.5 -1.25 2\nice_cream 3 4 1.25e-1\n";

    internal static byte[] Word2Vec(bool lineBreaks, params (string Token, float[] Vector)[] rows) =>
    [
        .. Encoding.ASCII.GetBytes($"{rows.Length} {rows[0].Vector.Length}\n"),
        .. rows.SelectMany(row => (byte[])
        [
            .. Encoding.UTF8.GetBytes(row.Token + " "),
            .. row.Vector.SelectMany(BitConverter.GetBytes),
            .. lineBreaks ? "\n"u8 : [],
        ]),
    ];

    [Theory]
    [InlineData("", "\n")]
    [InlineData("10 3\n", "\n")]
    [InlineData("10 3\n", " \r\n")]
    public void Text_vectors_need_no_header_and_tokens_may_hold_spaces(string header, string lineEnd)
    {
        var content = Encoding.UTF8.GetBytes(header + Vectors.Replace("\n", lineEnd, StringComparison.Ordinal));
        Assert.Equal(Expected, Read(content, Wanting("cat", "ice cream")));
        Assert.Equal(Expected, Read(Gzipped(content), Wanting("cat", "ice cream")));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Badly_encoded_and_broken_lines_of_other_words_do_no_harm()
    {
        byte[] broken = [.. "a 1.0 2.0 3.0\n"u8, 0xE2, 0x80, 0xFF, 0xFE, 0xD0, .. " 1.0 2.0 3.0\nb 1.0\n"u8];
        byte[] content = [.. broken, .. Encoding.UTF8.GetBytes(Vectors)];
        Assert.Equal(Expected, Read(content, Wanting("cat", "ice cream")));
        Assert.Contains("line 3: 'b' has 1 numbers", Refusal(() => Read(content, Wanting("b"))));
    }

    [Fact]
    public void A_file_shorter_than_it_declares_is_reported()
    {
        Read("400000 3\n" + Vectors, Wanting("cat"));
        Assert.Contains("declares 400000 vectors but holds 10", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Binary_word2vec_is_read_with_or_without_line_breaks(bool lineBreaks)
    {
        var content = Word2Vec(
            lineBreaks, ("</s>", [0.1f, 0.2f, 0.3f]), ("CAT", [9, 9, 9]), ("cat", [0.5f, -1.25f, 2]),
            ("ice_cream", [3, 4, 0.125f]));
        Assert.Equal(Expected, Read(content, Wanting("cat", "ice cream")));
        Assert.Equal(Expected, Read(Gzipped(content), Wanting("cat", "ice cream")));
        Assert.Contains("ends too early", Refusal(() => Read(content[..^3], Wanting("cat"))));
    }
}

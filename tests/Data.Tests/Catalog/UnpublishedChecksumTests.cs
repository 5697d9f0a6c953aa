using System.IO.Compression;
using System.Security.Cryptography;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Catalog;

/// <summary>A first download of mitchell-raw becomes the trusted copy, so only a sound one may be kept.</summary>
public sealed class UnpublishedChecksumTests : IDisposable
{
    private static readonly byte[] Sound =
        File.ReadAllBytes(Locations.InRepository("tests/Data.Tests/Samples/arrays/trials.mat"));

    private readonly TempFolder _cache = new();

    public void Dispose() => _cache.Dispose();

    [Fact]
    public async Task Nothing_but_the_whole_file_is_kept_and_a_good_copy_is_then_accepted()
    {
        Reply[] faulty =
        [
            .. new[] { 0, 60, 128, Sound.Length / 2, Sound.Length - 20 }.Select(
                sent => Reply.Of(Sound) with { SentBytes = sent, StatesLength = false }),
            Reply.Of(Sound[..^20]),
            Reply.Of("\n<!DOCTYPE html><p>Log in</p>"u8.ToArray()),
            Reply.Of("{\"error\": \"quota\"}"u8.ToArray()),
            Reply.Of(Gzipped()),
            Reply.Of(Gzipped()[..^60]) with { Headers = "Content-Encoding: gzip\r\n" },
        ];
        foreach (var reply in faulty)
        {
            var error = await Record.ExceptionAsync(() => FetchAsync(reply));

            Assert.True(error is InputException or IOException, $"{reply with { Body = "" }} gave {error}");
            Assert.Empty(Directory.GetFiles(_cache.Path));
        }

        await AssertArrivesAsync(Reply.Of(Sound));
    }

    [Fact]
    public Task A_cut_off_body_is_asked_for_again() =>
        AssertArrivesAsync(Reply.Of(Sound) with { SentBytes = 300, StatesLength = false }, Reply.Of(Sound));

    [Fact]
    public Task A_gzip_encoded_body_is_decoded() =>
        AssertArrivesAsync(Reply.Of(Gzipped()) with { Headers = "Content-Encoding: gzip\r\n" });

    [Fact]
    public Task The_checksum_of_a_deleted_bad_copy_does_not_refuse_a_sound_one()
    {
        _cache.Write("P1.mat.sha256", new string('0', 64) + "  P1.mat\n");
        return AssertArrivesAsync(Reply.Of(Sound));
    }

    private static byte[] Gzipped()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Sound);
        }

        return packed.ToArray();
    }

    private async Task AssertArrivesAsync(params Reply[] replies)
    {
        await FetchAsync(replies);
        Assert.Equal(Sound, File.ReadAllBytes(_cache["P1.mat"]));
        Assert.StartsWith(Convert.ToHexStringLower(SHA256.HashData(Sound)), File.ReadAllText(_cache["P1.mat.sha256"]));
    }

    private async Task FetchAsync(params Reply[] replies)
    {
        await using var server = new LoopbackServer(replies);
        await new DataCache(_cache.Path, isOffline: false, new Downloader { Attempts = 2, FirstPause = TimeSpan.Zero })
            .EnsureAsync(new DataFile("P1", "P1.mat", server.Url), new Progress<ProgressUpdate>(), default);
    }
}

using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Catalog;

public sealed class DownloadTests : IDisposable, IProgress<ProgressUpdate>
{
    private const string Content = "the whole of the file";

    private static readonly string Checksum = Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(Content)));

    private readonly TempFolder _folder = new();
    private readonly List<ProgressUpdate> _progress = [];
    private readonly CancellationTokenSource _interrupt = new();
    private Action? _onProgress;

    public void Dispose()
    {
        _folder.Dispose();
        _interrupt.Dispose();
    }

    void IProgress<ProgressUpdate>.Report(ProgressUpdate value)
    {
        _progress.Add(value);
        _onProgress?.Invoke();
    }

    [Fact]
    public async Task A_download_shows_progress_appears_only_when_whole_and_is_not_repeated()
    {
        await using var server = new LoopbackServer(new Reply(Content));
        _onProgress = () => Assert.False(File.Exists(_folder["file.bin"]));
        Assert.Equal(Checksum, await Fetch(server));
        Assert.Equal(Checksum, await Fetch(server));
        Assert.Equal(Content, File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
        Assert.Equal((1, Content.Length, Content.Length), (server.Requests, _progress[^1].Done, _progress[^1].Total));
    }

    [Fact]
    public async Task A_busy_server_and_a_broken_connection_are_tried_again()
    {
        await using var server = new LoopbackServer(
            new Reply("", Status: 503), new Reply(Content, SentBytes: 5), new Reply(Content));
        Assert.Equal(Checksum, await Fetch(server));
        Assert.Equal(3, server.Requests);
    }

    [Fact]
    public async Task A_silent_server_is_given_up_on()
    {
        await using var server = new LoopbackServer(new Reply(Content, SentBytes: 5, Stalls: true));
        var error = await Assert.ThrowsAsync<IOException>(() => Fetch(server, silenceSeconds: 0.1));
        Assert.Contains("(attempt 3): The server stopped answering", error.Message);
        Assert.Empty(Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public async Task A_file_that_is_gone_is_asked_for_once()
    {
        await using var server = new LoopbackServer(new Reply("", Status: 404));
        Assert.Contains(_folder["file.bin"], (await Assert.ThrowsAsync<IOException>(() => Fetch(server))).Message);
        Assert.Equal(1, server.Requests);
    }

    [Theory]
    [InlineData("THE WHOLE OF THE FILE", "its checksum is")]
    [InlineData(Content + " and more", "too long")]
    public async Task Other_content_is_not_kept(string sent, string cause)
    {
        await using var server = new LoopbackServer(new Reply(sent));
        Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => Fetch(server))).Message);
        Assert.Empty(Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public async Task An_interrupted_download_leaves_nothing()
    {
        await using var server = new LoopbackServer(new Reply(Content, SentBytes: 5, Stalls: true));
        _onProgress = _interrupt.Cancel;
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Fetch(server));
        Assert.Empty(Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public async Task Offline_no_connection_is_opened()
    {
        await using var server = new LoopbackServer(new Reply(Content));
        await Assert.ThrowsAsync<InputException>(() => Fetch(server, offline: true));
        Assert.Equal(0, server.Requests);
    }

    [Fact]
    public async Task An_unpublished_checksum_is_recorded_at_the_first_download_and_checked_after_it()
    {
        await using var server = new LoopbackServer(new Reply("<p>Log in</p>", Type: "text/html"), new Reply(Content));
        Assert.Contains("web page", (await Assert.ThrowsAsync<InputException>(() => Fetch(server, published: false))).Message);
        Assert.Equal(Checksum, await Fetch(server, published: false));
        _folder.Write("file.bin", "changed");
        Assert.Contains(
            $"not {Checksum}", (await Assert.ThrowsAsync<InputException>(() => Fetch(server, published: false))).Message);
    }

    [Fact]
    public async Task A_server_that_asks_for_a_pause_gets_it()
    {
        await using var server = new LoopbackServer(
            new Reply("", Status: 429) { Headers = "Retry-After: 1\r\n" }, new Reply(Content));
        var clock = Stopwatch.StartNew();
        Assert.Equal(Checksum, await Fetch(server));
        Assert.True(clock.Elapsed.TotalSeconds > 0.95);
    }

    [Theory]
    [InlineData("Retry-After: 3600\r\n")]
    [InlineData("Date: Mon, 01 Jan 2024 10:00:00 GMT\r\nRetry-After: Mon, 01 Jan 2024 11:00:00 GMT\r\n")]
    public async Task A_long_pause_is_reported_and_not_cut_short(string headers)
    {
        await using var server = new LoopbackServer(new Reply("", Status: 503) { Headers = headers });
        Assert.Matches("asks to wait 3.?600 s", (await Assert.ThrowsAsync<IOException>(() => Fetch(server))).Message);
        Assert.Equal(1, server.Requests);
    }

    [Fact]
    public async Task An_untrusted_certificate_is_named_as_the_cause()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var download = new Downloader().DownloadAsync(
            new DataFile("table", "file.bin", new Uri($"https://{listener.LocalEndpoint}/")), _folder["file.bin"], this, default);
        using var client = await listener.AcceptTcpClientAsync();
        await using var secure = new SslStream(client.GetStream());
        await Task.WhenAny(secure.AuthenticateAsServerAsync(certificate));

        var error = await Assert.ThrowsAsync<IOException>(() => download);
        Assert.Contains("(attempt 1): TLS failed: The remote certificate is invalid", error.Message);
    }

    private Task<string> Fetch(LoopbackServer server, bool offline = false, bool published = true, double silenceSeconds = 60)
    {
        var downloader = new Downloader
        {
            Attempts = 3,
            FirstPause = TimeSpan.Zero,
            Silence = TimeSpan.FromSeconds(silenceSeconds),
        };
        var file = new DataFile("table", "file.bin", server.Url, published ? Content.Length : null, published ? Checksum : null);
        return new DataCache(_folder.Path, offline, downloader).EnsureAsync(file, this, _interrupt.Token);
    }
}

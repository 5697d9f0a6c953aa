using System.Net;
using System.Security.Authentication;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Catalog;

/// <summary>Fetches a file so that it appears under its name only when it is whole and has passed its check.</summary>
internal sealed record Downloader
{
    private const long MostBytesOfUnknownFile = 4L << 30;

    public int Attempts { get; init; } = 4;

    /// <summary>How long the server may stay silent. A slow download that keeps moving is never cut off.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The wait before the second attempt, which doubles for each later one.</summary>
    public TimeSpan FirstPause { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>A server that asks for a longer wait than this is given up on.</summary>
    public TimeSpan LongestPause { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>Returns the file's SHA-256.</summary>
    public async Task<string> DownloadAsync(
        DataFile file, string path, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        using var client = new HttpClient(
            new SocketsHttpHandler { UseProxy = !file.Url!.IsLoopback, AutomaticDecompression = DecompressionMethods.All });
        client.Timeout = Timeout.InfiniteTimeSpan;
        client.DefaultRequestHeaders.UserAgent.ParseAdd("neurobasis");
        var partial = $"{path}.{Guid.NewGuid():N}{AtomicFile.TemporarySuffix}";
        var byHand = $"Get it in another way and save it as {Path.GetFullPath(path)}";
        for (var attempt = 1; ; attempt++)
        {
            var target = Create(partial);
            var askedPause = TimeSpan.Zero;
            try
            {
                using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
                patience.CancelAfter(Silence);
                using var response = await client.GetAsync(file.Url, HttpCompletionOption.ResponseHeadersRead, patience.Token);
                askedPause = PauseAskedBy(response);
                await CopyAsync(response.EnsureSuccessStatusCode().Content, file, target, progress, patience);
                var sha256 = DownloadCheck.Verify(file, partial, response.Content.Headers.ContentType?.MediaType);
                File.Move(partial, path, overwrite: true);
                return sha256;
            }
            catch (InvalidDataException error)
            {
                throw new InputException(
                    $"{file.Url} is not the expected file: {error.Message.TrimEnd('.')}. Nothing was kept. {byHand}", error);
            }
            catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
                if (attempt == Attempts || IsFinal(error) || askedPause > LongestPause)
                {
                    var wait = askedPause > TimeSpan.Zero ? $" The server asks to wait {askedPause.TotalSeconds:N0} s." : "";
                    throw new IOException(
                        $"{file.Url} could not be downloaded (attempt {attempt}): {Cause(error)}{wait} {byHand}", error);
                }
            }
            finally
            {
                await target.DisposeAsync();
                File.Delete(partial);
            }

            var pause = new[] { askedPause, FirstPause * (1 << (attempt - 1)) }.Max();
            progress.Report(
                new ProgressUpdate($"Waiting {pause.TotalSeconds:N0} s to ask for {file.Name} again", attempt, Attempts));
            await Task.Delay(pause, cancellation);
        }
    }

    // A date is measured by the server's own clock, where it gives that.
    private static TimeSpan PauseAskedBy(HttpResponseMessage response) => response.Headers.RetryAfter is { } retry
        ? retry.Delta ?? (retry.Date!.Value - (response.Headers.Date ?? DateTimeOffset.UtcNow))
        : TimeSpan.Zero;

    private static bool IsFinal(Exception error) => error is HttpRequestException
    {
        StatusCode: < HttpStatusCode.InternalServerError
            and not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests),
    } or { InnerException: AuthenticationException };

    // The outer messages only point to the inner ones.
    private static string Cause(Exception error) => error switch
    {
        OperationCanceledException => "The server stopped answering.",
        HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } =>
            $"TLS failed: {error.GetBaseException().Message.TrimEnd('.')}. Check this machine's clock and certificates; " +
            "behind a proxy that inspects traffic, trust its certificate (on Linux, with SSL_CERT_FILE).",
        HttpRequestException { HttpRequestError: not HttpRequestError.NameResolutionError, InnerException: IOException } =>
            error.GetBaseException().Message.TrimEnd('.') + ".",
        _ => error.Message.TrimEnd('.') + ".",
    };

    private static FileStream Create(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"The cache {folder} cannot be written to. Name another folder with --data-dir.", error);
        }
    }

    private async Task CopyAsync(
        HttpContent content, DataFile file, FileStream target, IProgress<ProgressUpdate> progress,
        CancellationTokenSource patience)
    {
        await using var body = await content.ReadAsStreamAsync(patience.Token);
        var total = file.Bytes ?? content.Headers.ContentLength ?? 0;
        var buffer = new byte[1 << 16];
        while (await body.ReadAsync(buffer, patience.Token) is > 0 and var count)
        {
            patience.CancelAfter(Silence);
            if (target.Position + count > (file.Bytes ?? MostBytesOfUnknownFile))
            {
                throw new InvalidDataException(
                    content.Headers.ContentType?.MediaType == "text/html" ? "the server sent a web page" : "it is too long");
            }

            await target.WriteAsync(buffer.AsMemory(0, count), patience.Token);
            progress.Report(new ProgressUpdate($"Downloading {file.Name}", target.Position, total));
        }

        target.Flush(flushToDisk: true);
        target.Close();
    }
}

using System.Net;
using System.Security.Cryptography;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Catalog;

/// <summary>Fetches a file so that it appears under its name only when it is whole and has the right checksum.</summary>
internal sealed class Downloader
{
    private const long MostBytesOfUnknownFile = 4L << 30;

    public int Attempts { get; init; } = 4;

    /// <summary>How long the server may stay silent. A slow download that keeps moving is never cut off.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The wait before the second attempt, which doubles for each later one.</summary>
    public TimeSpan FirstPause { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>Returns the file's SHA-256.</summary>
    public async Task<string> DownloadAsync(
        DataFile file, string path, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = !file.Url!.IsLoopback });
        client.Timeout = Timeout.InfiniteTimeSpan;
        client.DefaultRequestHeaders.UserAgent.ParseAdd("neurobasis");
        var partial = $"{path}.{Guid.NewGuid():N}{AtomicFile.TemporarySuffix}";
        var byHand = $"Get it in another way and save it as {Path.GetFullPath(path)}";
        for (var attempt = 1; ; attempt++)
        {
            var target = Create(partial);
            try
            {
                await CopyAsync(client, file, target, progress, cancellation);
                return Keep(target, file, path);
            }
            catch (InvalidDataException error)
            {
                throw new InputException(
                    $"{file.Url} is not the expected file: {error.Message}. Nothing was kept. {byHand}", error);
            }
            catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
                if (attempt == Attempts || IsFinal(error))
                {
                    var cause = error is OperationCanceledException ? "The server stopped answering." : error.Message;
                    throw new IOException($"{file.Url} could not be downloaded (attempt {attempt}): {cause} {byHand}", error);
                }
            }
            finally
            {
                await target.DisposeAsync();
                File.Delete(partial);
            }

            await Task.Delay(FirstPause * (1 << (attempt - 1)), cancellation);
        }
    }

    private static bool IsFinal(Exception error) => error is HttpRequestException
    {
        StatusCode: < HttpStatusCode.InternalServerError
            and not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests),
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

    private static string Keep(FileStream partial, DataFile file, string path)
    {
        partial.Flush(flushToDisk: true);
        partial.Position = 0;
        var sha256 = Convert.ToHexStringLower(SHA256.HashData(partial));
        if (file.Sha256 is not null && sha256 != file.Sha256)
        {
            throw new InvalidDataException($"its checksum is {sha256}, not {file.Sha256}");
        }

        partial.Close();
        File.Move(partial.Name, path, overwrite: true);
        return sha256;
    }

    private async Task CopyAsync(
        HttpClient client, DataFile file, FileStream target, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Silence);
        using var response = await client.GetAsync(file.Url, HttpCompletionOption.ResponseHeadersRead, patience.Token);
        response.EnsureSuccessStatusCode();

        // With no checksum to catch it, a login or error page would be recorded as the real file.
        if (file.Sha256 is null && response.Content.Headers.ContentType?.MediaType == "text/html")
        {
            throw new InvalidDataException("the server sent a web page");
        }

        await using var body = await response.Content.ReadAsStreamAsync(patience.Token);
        var total = file.Bytes ?? response.Content.Headers.ContentLength ?? 0;
        var buffer = new byte[1 << 16];
        while (await body.ReadAsync(buffer, patience.Token) is > 0 and var count)
        {
            patience.CancelAfter(Silence);
            if (target.Position + count > (file.Bytes ?? MostBytesOfUnknownFile))
            {
                throw new InvalidDataException("it is too long");
            }

            await target.WriteAsync(buffer.AsMemory(0, count), cancellation);
            progress.Report(new ProgressUpdate($"Downloading {file.Name}", target.Position, total));
        }

        if (target.Position < Math.Max(total, 1))
        {
            throw new IOException($"The connection ended after {target.Position} bytes.");
        }
    }
}

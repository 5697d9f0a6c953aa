using System.Net;
using System.Net.Sockets;
using System.Text;

namespace NeuroBasis.Data.Tests.Catalog;

/// <summary>An answer that may break off after some bytes, by closing the connection or by falling silent.</summary>
internal sealed record Reply(
    string Body, int Status = 200, string Type = "text/plain", int? SentBytes = null, bool Stalls = false)
{
    /// <summary>More lines of the head, each with its line break.</summary>
    public string Headers { get; init; } = "";

    /// <summary>Without a length, only the end of the connection ends the body.</summary>
    public bool StatesLength { get; init; } = true;

    /// <summary>A body holds a character per byte.</summary>
    public static Reply Of(byte[] body) => new(Encoding.Latin1.GetString(body), Type: "application/octet-stream");
}

/// <summary>A web server on a free loopback port. It gives its replies in turn, and then repeats the last.</summary>
internal sealed class LoopbackServer : IAsyncDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _serving;

    public LoopbackServer(params Reply[] replies)
    {
        _listener.Start();
        _serving = ServeAsync(replies);
    }

    public Uri Url => new($"http://{_listener.LocalEndpoint}/file.bin");

    public int Requests { get; private set; }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAny(_serving);
        _listener.Dispose();
        _stop.Dispose();
    }

    private async Task ServeAsync(Reply[] replies)
    {
        while (true)
        {
            using var client = await _listener.AcceptTcpClientAsync(_stop.Token);
            var reply = replies[Math.Min(Requests++, replies.Length - 1)];
            using var request = new StreamReader(client.GetStream());
            while (!string.IsNullOrEmpty(await request.ReadLineAsync(_stop.Token)))
            {
            }

            var length = reply.StatesLength ? $"Content-Length: {reply.Body.Length}\r\n" : "";
            var head = $"HTTP/1.1 {reply.Status} X\r\nConnection: close\r\nContent-Type: {reply.Type}\r\n" +
                $"{length}{reply.Headers}\r\n";
            await client.GetStream().WriteAsync(
                Encoding.Latin1.GetBytes(head + reply.Body[..(reply.SentBytes ?? ^0)]), _stop.Token);
            if (reply.Stalls)
            {
                await request.ReadToEndAsync(_stop.Token);
            }
        }
    }
}

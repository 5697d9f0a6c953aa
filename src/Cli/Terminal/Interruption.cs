using System.Runtime.InteropServices;

namespace NeuroBasis.Cli.Terminal;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation. A second signal, or a step that goes on, ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    // Finished items are saved within a second whether or not the run stops by itself.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _signals;

    public Interruption() => _signals =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => _source.Token;

    // The source is left to the end of the process: a signal's handler may still be using it.
    public void Dispose() => Array.ForEach(_signals, signal => signal.Dispose());

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = true;
        var wait = _source.IsCancellationRequested ? TimeSpan.Zero : Patience;
        _ = Task.Delay(wait).ContinueWith(_ => Environment.Exit((int)ExitCode.Interrupted), TaskScheduler.Default);
        _source.Cancel();
    }
}

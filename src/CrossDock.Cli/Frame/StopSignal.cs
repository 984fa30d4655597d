using System.Diagnostics;
using System.Runtime.InteropServices;

namespace CrossDock.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a token. A later signal ends the process, for a user who will not wait.
/// </summary>
internal sealed class StopSignal : IDisposable
{
    /// <summary>Launchers such as <c>timeout</c> deliver one signal twice, and people press twice.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignal;

    public StopSignal() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

    public CancellationToken Token => source.Token;

    // The source is left undisposed: a signal may be in flight, and it holds no timer.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        long first = Interlocked.CompareExchange(ref firstSignal, Stopwatch.GetTimestamp(), 0);
        context.Cancel = first == 0 || Stopwatch.GetElapsedTime(first) < Echo;
        _ = source.CancelAsync();
    }
}

using System.Net;
using System.Net.Sockets;
using System.Text;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Forwards one loopback port to another, and can break the connections through it.</summary>
internal sealed class TcpProxy : IDisposable
{
    private readonly TcpListener listener;
    private readonly CancellationTokenSource closed = new();
    private readonly List<TcpClient> clients = [];
    private volatile bool refusing;

    public TcpProxy(int port, string targetHost, int targetPort, IPAddress address = null)
    {
        Port = port;
        listener = new(address ?? IPAddress.Loopback, port);
        listener.Start();
        _ = Task.Run(() => AcceptAsync(targetHost, targetPort));
    }

    public int Port { get; }

    /// <summary>
    /// Given the first bytes that a caller sent, whether to drop that connection's traffic in silence, as a cut cable
    /// does.
    /// </summary>
    public Func<string, bool> Swallows { get; set; } = _ => false;

    /// <summary>The same, but asked once for each connection, which then stays silent for good.</summary>
    public Func<string, bool> Stalls { get; set; } = _ => false;

    /// <summary>Closes every connection, now and until <see cref="Restore"/>, as a server that is down does.</summary>
    public void Refuse()
    {
        refusing = true;
        lock (clients)
        {
            clients.ForEach(client => client.Dispose());
            clients.Clear();
        }
    }

    public void Restore() => refusing = false;

    public void Dispose()
    {
        closed.Cancel();
        listener.Dispose();
        Refuse();
        closed.Dispose();
    }

    private async Task AcceptAsync(string host, int port)
    {
        while (true)
        {
            TcpClient caller = await listener.AcceptTcpClientAsync(closed.Token);
            _ = ForwardAsync(caller, host, port);
        }
    }

    // Whatever goes wrong on either side ends both, which is all that a proxy has to do about it.
    private async Task ForwardAsync(TcpClient accepted, string host, int port)
    {
        using TcpClient caller = accepted;
        using TcpClient target = new() { NoDelay = true };
        caller.NoDelay = true;
        lock (clients)
        {
            if (refusing)
            {
                return;
            }

            clients.Add(caller);
        }

        await target.ConnectAsync(host, port);
        string greeting = "";
        bool broken = false;
        bool stalled = false;
        async Task PumpAsync(NetworkStream from, NetworkStream to, bool fromCaller)
        {
            byte[] buffer = new byte[65_536];
            for (int count; (count = await from.ReadAsync(buffer)) > 0; )
            {
                if (fromCaller && greeting.Length < 30)
                {
                    greeting += Encoding.Latin1.GetString(buffer, 0, Math.Min(count, 80));
                    stalled = greeting.Length >= 30 && Stalls(greeting);
                }

                // Bytes cannot be left out of a TCP stream, so one that has lost some ends when the cable is mended.
                if (stalled || Swallows(greeting))
                {
                    broken = true;
                }
                else if (broken)
                {
                    return;
                }
                else
                {
                    await to.WriteAsync(buffer.AsMemory(0, count));
                }
            }
        }

        await Task.WhenAny(
            PumpAsync(caller.GetStream(), target.GetStream(), true),
            PumpAsync(target.GetStream(), caller.GetStream(), false)
        );
    }
}

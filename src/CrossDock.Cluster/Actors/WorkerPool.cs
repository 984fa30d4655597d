using System.Diagnostics;

namespace CrossDock.Cluster;

/// <summary>
/// The threads on which epochs run, apart from the actors' own so that heartbeats never wait for the search.
/// A free worker serves the run that has had the least time; within a run, first come, first served.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    // Some searches recurse, and the default stack of a new thread differs between systems.
    private const int StackBytes = 16 << 20;

    private readonly Dictionary<string, Share> shares = [];
    private double servedSeconds;
    private int threads;
    private int busy;
    private int waiting;
    private bool closed;

    public WorkerPool(int size) => Size = size;

    public int Size { get; }

    public int Busy => Volatile.Read(ref busy);

    public int Waiting => Volatile.Read(ref waiting);

    /// <summary>Gives null at once if the work is withdrawn before a worker has taken it.</summary>
    public Task<T?> RunAsync<T>(string run, Func<T?> work, CancellationToken withdrawn)
        where T : class
    {
        TaskCompletionSource<T?> result = new();
        CancellationTokenRegistration withdrawal = withdrawn.Register(() => result.SetResult(null));
        Run(run, () =>
        {
            try
            {
                // This waits for a withdrawal that has begun, and rules out a later one.
                withdrawal.Dispose();
                if (!result.Task.IsCompleted)
                {
                    result.SetResult(work());
                }
            }
            catch (Exception error)
            {
                result.SetException(error);
            }
        });
        return result.Task;
    }

    /// <summary>Queues work, which must not throw.</summary>
    public void Run(string run, Action work)
    {
        lock (shares)
        {
            if (!shares.TryGetValue(run, out Share? share))
            {
                shares[run] = share = new Share { Seconds = servedSeconds };
            }

            share.Queue.Enqueue(work);
            waiting++;
            if (busy + waiting > threads && threads < Size)
            {
                threads++;
                new Thread(Work, StackBytes) { IsBackground = true, Name = "crossdock-worker" }.UnsafeStart();
            }

            Monitor.Pulse(shares);
        }
    }

    public void Dispose()
    {
        lock (shares)
        {
            closed = true;
            Monitor.PulseAll(shares);
        }
    }

    private void Work()
    {
        while (ServeOne()) { }
    }

    private bool ServeOne()
    {
        Share share;
        Action work;
        lock (shares)
        {
            while (waiting == 0 && !closed)
            {
                Monitor.Wait(shares);
            }

            if (closed)
            {
                return false;
            }

            share = Neediest();
            work = share.Queue.Dequeue();
            waiting--;
            busy++;
            share.Running++;
        }

        long started = Stopwatch.GetTimestamp();
        work();
        lock (shares)
        {
            share.Seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
            share.Running--;
            share.LastServed = Stopwatch.GetTimestamp();
            busy--;
        }

        return true;
    }

    private Share Neediest()
    {
        Share? neediest = null;
        foreach ((string run, Share share) in shares)
        {
            if (share.Queue.Count > 0)
            {
                // A run that could not use its turns does not save them up.
                share.Seconds = Math.Max(share.Seconds, servedSeconds - 1);
                neediest = neediest is null || share.Seconds < neediest.Seconds ? share : neediest;
            }
            else if (share.Running == 0 && Stopwatch.GetElapsedTime(share.LastServed).TotalSeconds > 5)
            {
                shares.Remove(run);
            }
        }

        servedSeconds = Math.Max(servedSeconds, neediest!.Seconds);
        return neediest;
    }

    private sealed class Share
    {
        public Queue<Action> Queue { get; } = new();

        public double Seconds { get; set; }

        public int Running { get; set; }

        public long LastServed { get; set; }
    }
}

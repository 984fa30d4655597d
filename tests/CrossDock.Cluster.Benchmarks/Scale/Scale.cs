using System.Diagnostics;
using CrossDock.Testing;

namespace CrossDock.Cluster.Benchmarks;

/// <summary>Whether the coordinator, the store and the messages keep up with many islands at the real rate.</summary>
internal static class Scale
{
    private const int Seconds = 60;

    /// <summary>
    /// One process cannot do the routing of hundreds of nodes' islands, so stand-ins play several epochs as one.
    /// Together they still end twice as many a second as they may report, so the coordinator and the store get what
    /// they would at the real rate.
    /// </summary>
    private const double PlayedPerSecond = 2 * Reporter.MostPerSecond;

    public static async Task RunAsync(string store, int[] counts)
    {
        StoreAddress address = StoreAddress.Parse(store);
        await StoreSchema.PrepareAsync(address, default);
        Database database = new(address, new());
        Lease lease = new(database, "benchmark");
        if (await lease.ReadAsync() is not { Members: [] } free || !await lease.TakeAsync(free))
        {
            throw new InvalidOperationException(
                "A cluster holds this store; give the benchmark a database of its own."
            );
        }

        using Documents documents = new(database, lease);
        try
        {
            Recording recording = await Recording.OfAsync(Repository.Example("retail-120"), generations: 100);
            Console.WriteLine($"{address}; an epoch of retail-120 takes {1000 * recording.EpochSeconds:0} ms");
            Console.WriteLine(
                "islands  stride  epochs/s  of full pace  coordinator  "
                    + "messages/s  in MB/s  out MB/s  letters MB/s  store MB/s"
                    + "  over s  peak MB"
            );
            foreach (int islands in counts)
            {
                await MeasureAsync(recording, islands, documents);
            }
        }
        finally
        {
            await lease.ReleaseAsync();
        }
    }

    private static async Task MeasureAsync(Recording recording, int islands, Documents documents)
    {
        int stride = Math.Max(1, (int)(islands / recording.EpochSeconds / PlayedPerSecond));
        using SplitHost host = new(recording.StandIns(islands, stride, Seconds), documents);
        Conclusion conclusion = await host.RunAsync();
        double Rate(Tally tally) => (double)tally.Value / Seconds;
        double epochs = stride * Rate(host.Counters.Epochs);
        Console.WriteLine(
            $"{islands, 7}  {stride, 6}  {epochs, 8:0}  {epochs * recording.EpochSeconds / islands, 12:P0}"
                + $"  {Rate(host.Counters.CoordinatorTicks) / TimeSpan.TicksPerSecond, 11:P0}  "
                + $"{Rate(host.MessagesIn), 10:0}"
                + $"  {Rate(host.BytesIn) / 1e6, 7:0.0}  {Rate(host.BytesOut) / 1e6, 8:0.0}  "
                + $"{stride * Rate(host.LetterBytes) / 1e6, 12:0.0}"
                + $"  {Rate(host.Counters.CheckpointBytes) / 1e6, 10:0.0}  "
                + $"{conclusion.End.Progress.Seconds - Seconds, 6:0.0}"
                + $"  {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6, 7:0}"
        );
    }
}

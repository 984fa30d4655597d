using System.Globalization;
using CrossDock.Cluster;
using Prometheus;

namespace CrossDock.Web;

/// <summary>
/// The node's Prometheus metrics. Figures of the whole cluster come only from the node that hosts the registry, so a
/// sum over the nodes is right for every metric. A run is labelled by its slot, never its id, so the number of series
/// is bounded.
/// </summary>
internal sealed class NodeMetrics(ClusterHost host, Membership membership)
{
    public Task WriteAsync(Stream output, CancellationToken cancellation)
    {
        // A registry for each scrape: series that no longer hold simply do not appear.
        CollectorRegistry registry = Metrics.NewCustomRegistry();
        MetricFactory metrics = Metrics.WithCustomRegistry(registry);
        void Count(string name, string help, double value) =>
            metrics.CreateCounter($"crossdock_{name}_total", help).IncTo(value);
        Gauge Level(string name, string help, params string[] labels) =>
            metrics.CreateGauge($"crossdock_{name}", help, labels);

        NodeCounters counters = host.Counters;
        Count("evaluations", "Plans evaluated on this node.", counters.Evaluations.Value);
        Count("epochs", "Epochs run on this node.", counters.Epochs.Value);
        Count("migrants_sent", "Plans sent by this node's islands.", counters.MigrantsSent.Value);
        Count("migrants_kept", "Immigrants taken up by this node's islands.", counters.MigrantsKept.Value);
        Count(
            "message_bytes",
            "Bytes of messages sent by this node's actors, to any node.",
            counters.MessageBytes.Value
        );
        Count(
            "messages_refused",
            "Messages that were unreadable or outside the allow-list.",
            counters.MessagesRefused.Value
        );
        Count("checkpoint_bytes", "Bytes of checkpoints sent to the store.", counters.CheckpointBytes.Value);
        Count("store_failures", "Reads and writes of the store that failed.", counters.StoreFailures.Value);
        Count(
            "coordinator_seconds",
            "Time that coordinators spent on messages.",
            TimeSpan.FromTicks(counters.CoordinatorTicks.Value).TotalSeconds
        );
        Level("workers", "Islands that may compute at once on this node.").Set(host.Workers.Size);
        Level("workers_busy", "Workers that are running an epoch.").Set(host.Workers.Busy);
        Level("epochs_waiting", "Epochs that wait for a worker.").Set(host.Workers.Waiting);
        Level("islands", "Island actors on this node.").Set(counters.Islands.Value);
        Level("coordinators", "Coordinator actors on this node.").Set(counters.Coordinators.Value);
        Level("actors", "All actors on this node.").Set(host.Actors);

        using System.Diagnostics.Process process = System.Diagnostics.Process.GetCurrentProcess();
        Level("threads", "Threads of the process.").Set(process.Threads.Count);
        Level("resident_bytes", "Resident memory of the process.").Set(process.WorkingSet64);
        GCMemoryInfo collection = GC.GetGCMemoryInfo();
        Level("heap_bytes", "Managed memory in use after the last collection.")
            .Set(collection.HeapSizeBytes - collection.FragmentedBytes);

        if (host.ActiveRuns is { } runs)
        {
            IReadOnlyList<MemberView> members = membership.View().Members;
            Level("members_up", "Members that are Up.").Set(members.Count(member => member.Status == "Up"));
            Level("members_unreachable", "Members that cannot be reached.")
                .Set(members.Count(member => !member.Reachable));
            Level("runs_running", "Runs that share the workers.").Set(runs.Count(run => run.State == RunState.Running));
            Level("runs_queued", "Runs that wait for room.").Set(runs.Count(run => run.State == RunState.Queued));
            Gauge size = Level("front_size", "Plans on the front of the run in this slot.", "slot");
            Gauge volume = Level("hypervolume", "Hypervolume of the run in this slot.", "slot");
            Gauge progress = Level("run_progress", "Share of its budget that the run in this slot has spent.", "slot");
            foreach (RunRecord run in runs.Where(run => run.State == RunState.Running))
            {
                string slot = run.Slot.ToString(CultureInfo.InvariantCulture);
                size.WithLabels(slot).Set(run.Progress.Metrics?.Nps ?? 0);
                volume.WithLabels(slot).Set(run.Progress.Metrics?.Hypervolume ?? 0);
                progress.WithLabels(slot).Set(run.Progress.Progress);
            }
        }

        return registry.CollectAndExportAsTextAsync(output, cancellation);
    }
}

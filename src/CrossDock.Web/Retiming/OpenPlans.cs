using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Reports;
using Microsoft.Extensions.Caching.Memory;

namespace CrossDock.Web;

/// <summary>A run's plan with all that it takes to time edits of it. Lock it while its retimer is in use.</summary>
internal sealed record OpenPlan(Retimer Retimer, Front Front)
{
    public Plan Plan => Front.Plans[0];

    public OrderBook Book { get; } = new(Retimer.Instance);
}

/// <summary>The plans that are being edited, so that an edit need not wait for a whole front to be read. Edits are not kept here.</summary>
internal sealed class OpenPlans(Operator cluster) : IDisposable
{
    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = 8, CompactionPercentage = 0.5 });

    public async Task<OpenPlan> GetAsync(string id, int? planId, CancellationToken cancellation)
    {
        RunView run = await cluster.ShowAsync(id, cancellation);
        if (!run.HasEnded)
        {
            throw new RefusedException(Refusal.Conflict, $"run {id} has not ended, so its plans may still change; stop it first");
        }

        // A run that is resumed gets other plans under the same ids.
        return (await cache.GetOrCreateAsync((id, planId, run.Evaluations), async entry =>
        {
            (entry.Size, entry.SlidingExpiration) = (1, TimeSpan.FromMinutes(15));
            Front front = await cluster.FrontAsync(id, cancellation);
            return new OpenPlan(new(await cluster.InstanceAsync(id, cancellation)), ReportFiles.Only(front, planId));
        }))!;
    }

    public void Dispose() => cache.Dispose();
}

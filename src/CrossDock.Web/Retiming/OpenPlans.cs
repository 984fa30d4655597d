using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using Microsoft.Extensions.Caching.Memory;

namespace CrossDock.Web;

/// <summary>A plan with all that it takes to time edits of it.</summary>
internal sealed record OpenPlan(Retimer Retimer, Front Front)
{
    private readonly Lock turn = new();

    public Plan Plan => Front.Plans[0];

    public OrderBook Book { get; } = new(Retimer.Instance);

    public Retimed Retime(PlanEdit edit)
    {
        RetimeOptions options = new() { Front = Front };
        TripSheet sheet = PlanEdit.SheetOf(edit.Rows ?? PlanEdit.RowsOf(TripSheet.Of(Plan.Trucks)));
        lock (turn)
        {
            sheet = edit.Move is { } move
                ? PlanEdit.SheetOf(PlanEdit.RowsOf(Retimer.Move(sheet, move.Rows, move.Truck, options)))
                : sheet;
            return Retimer.Retime(sheet, options);
        }
    }
}

/// <summary>
/// The plans that are being edited, so that an edit need not wait for a whole front to be read. Edits are not kept
/// here.
/// </summary>
internal sealed class OpenPlans(Operator cluster, Days days) : IDisposable
{
    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = 8, CompactionPercentage = 0.5 });

    public async Task<OpenPlan> OfRunAsync(string id, int? planId, CancellationToken cancellation)
    {
        RunView run = await cluster.BriefAsync(id, cancellation);
        if (!run.HasEnded)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"run {id} has not ended, so its plans may still change; stop it first"
            );
        }

        // A run that is resumed gets other plans under the same ids.
        return await CachedAsync((id, planId, run.Evaluations), async () =>
        {
            Front front = await cluster.FrontAsync(id, cancellation);
            return (await cluster.InstanceAsync(id, cancellation), ReportFiles.Only(front, planId));
        });
    }

    public async Task<OpenPlan> OfVersionAsync(string id, int number, CancellationToken cancellation)
    {
        StoredVersion version = await days.VersionAsync(id, number, cancellation);
        return await CachedAsync(version.Document, () => days.PlanAsync(id, version, cancellation));
    }

    public void Dispose() => cache.Dispose();

    private async Task<OpenPlan> CachedAsync(object key, Func<Task<(Instance, Front)>> read) =>
        (await cache.GetOrCreateAsync(key, async entry =>
            {
                entry.Size = 1;
                entry.SlidingExpiration = TimeSpan.FromMinutes(15);
                (Instance instance, Front front) = await read();
                return new OpenPlan(new(instance), front);
            }))!;
}

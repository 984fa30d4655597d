using System.Security.Cryptography;
using CrossDock.Model;
using Microsoft.Extensions.Logging;

namespace CrossDock.Cluster;

/// <summary>
/// The comparisons of a cluster's runs. The node that takes one works on it, and so does any node that is asked for one
/// that has not ended; so it outlives its first node.
/// </summary>
internal sealed partial class Comparisons(Operator cluster, ClusterHost host, ILogger<Comparisons> log) : IDisposable
{
    /// <summary>Each holds its variants and their plans in memory.</summary>
    public const int MostAtOnce = 4;

    public const int MostOfOneRun = 20;

    private readonly ComparisonStore store = new(host.Documents);
    private readonly Dictionary<string, ComparisonJob> jobs = [];
    private readonly CancellationTokenSource closing = new();

    /// <param name="variants">The first is the run's own day.</param>
    /// <param name="own">The run's plans, if it has any.</param>
    public async Task<Comparison> StartAsync(
        string run,
        IReadOnlyList<(Variant Variant, IReadOnlyList<Fault> Notes)> variants,
        SearchSettings settings,
        Front? own
    )
    {
        if (WhatIf.Faults([.. variants.Select(each => each.Variant)], settings) is [_, ..] faults)
        {
            throw new BadInputException(faults);
        }

        if ((await store.IdsAsync(run)).Length >= MostOfOneRun)
        {
            throw new RefusedException(Refusal.Conflict, $"run {run} has {MostOfOneRun} comparisons; delete one first");
        }

        lock (jobs)
        {
            if (jobs.Count >= MostAtOnce)
            {
                throw new RefusedException(
                    Refusal.QueueFull,
                    $"{MostAtOnce} comparisons are under way; try again later"
                );
            }
        }

        Comparison comparison = new(
            RandomNumberGenerator.GetHexString(10, lowercase: true),
            run,
            DateTimeOffset.UtcNow,
            settings,
            [.. variants.Select(each => new ComparedVariant(each.Variant.Name, each.Notes))]
        );
        foreach ((int number, (Variant variant, _)) in variants.Index())
        {
            await store.PutInputAsync(comparison, number, new(variant.Instance, settings, number == 0 ? own : null));
        }

        await store.PutAsync(comparison);
        return Pursued(comparison);
    }

    /// <summary>Newest first.</summary>
    public async Task<Comparison[]> ListAsync(string run, CancellationToken cancellation)
    {
        await cluster.MetricsAsync(run, cancellation);
        Comparison?[] found = await Task.WhenAll((await store.IdsAsync(run)).Select(id => store.GetAsync(run, id)));
        return [.. found.OfType<Comparison>().OrderByDescending(each => each.Submitted).Select(Pursued)];
    }

    public async Task<Comparison> ShowAsync(string run, string id) => Pursued(await GetAsync(run, id));

    /// <summary>Its job then stops its search.</summary>
    public async Task<Comparison> DeleteAsync(string run, string id)
    {
        Comparison comparison = await GetAsync(run, id);
        await store.DeleteAsync(comparison);
        return comparison;
    }

    /// <param name="variant">From 1.</param>
    /// <returns>The front is null until the comparison has ended, and for a variant without a plan.</returns>
    public async Task<(Instance Instance, Front? Front)> VariantAsync(string run, string id, int variant)
    {
        Comparison comparison = await GetAsync(run, id);
        if (variant < 1 || variant > comparison.Variants.Count)
        {
            throw new RefusedException(
                Refusal.NotFound,
                $"comparison {id} has variants 1 to {comparison.Variants.Count}"
            );
        }

        RunInput input = await store.InputAsync(comparison, variant - 1);
        return (input.Instance, await store.GetFrontAsync(comparison, variant - 1));
    }

    /// <summary>Before the node leaves, so that no job takes that for a failure of its comparison.</summary>
    public Task LeaveOffAsync() => closing.CancelAsync();

    public void Dispose() => closing.Dispose();

    [LoggerMessage(LogLevel.Warning, "Comparison {Id} was interrupted, and goes on when it is next asked for: {Cause}")]
    private static partial void LogInterrupted(ILogger log, string id, string cause);

    private async Task<Comparison> GetAsync(string run, string id) =>
        await store.GetAsync(run, id)
        ?? throw new RefusedException(Refusal.NotFound, $"run {run} has no comparison {id}");

    /// <summary>Sees to it that this node works on it, and adds how far that has got.</summary>
    private Comparison Pursued(Comparison comparison)
    {
        lock (jobs)
        {
            if (comparison.State != RunState.Running)
            {
                return comparison;
            }

            if (!jobs.TryGetValue(comparison.Id, out ComparisonJob? job) && jobs.Count < MostAtOnce)
            {
                ComparisonJob fresh = new(cluster, store, comparison);
                jobs[comparison.Id] = fresh;
                _ = Task.Run(() => WorkAsync(comparison.Id, fresh));
            }

            return comparison with
            {
                Progress = job?.Progress ?? 0,
            };
        }
    }

    private async Task WorkAsync(string id, ComparisonJob job)
    {
        try
        {
            await job.RunAsync(closing.Token);
        }
        catch (Exception error) when (error is StoreException or RefusedException)
        {
            LogInterrupted(log, id, error.Message);
        }
        finally
        {
            lock (jobs)
            {
                jobs.Remove(id);
            }
        }
    }
}

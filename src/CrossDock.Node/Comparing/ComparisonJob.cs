using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Cluster;

/// <summary>
/// Takes a comparison to its end. Each search is a run under a key of its own, so a job that begins again, on any node,
/// finds the searches that were made and goes on from there. Those runs are deleted once the result is stored.
/// </summary>
internal sealed class ComparisonJob(Operator cluster, ComparisonStore store, Comparison comparison)
{
    private readonly List<string> searches = [];

    public double Progress { get; private set; }

    /// <exception cref="StoreException">The comparison is left as it is, for another job.</exception>
    public async Task RunAsync(CancellationToken closing)
    {
        Comparison ended;
        try
        {
            ended = await CompareAsync(closing);
        }
        catch (Exception error)
            when (!closing.IsCancellationRequested
                && error is not (StoreException or RefusedException { Refusal: Refusal.Unavailable })
            )
        {
            ended = comparison with { State = RunState.Failed, Error = error.Message };
        }

        if (await IsWantedAsync())
        {
            await store.PutAsync(ended);
        }

        foreach (string id in searches)
        {
            await RemoveAsync(id, closing);
        }
    }

    private static ComparedVariant Row(ComparedVariant row, VariantOutcome outcome, Instance instance) =>
        row with
        {
            Values = outcome.Plan?.Values,
            End = outcome.Plan is { } plan ? PlanWords.Time(plan.Values[Objective.Makespan], instance) : null,
            Difference = outcome.Difference,
            Noise = outcome.Noise,
            WithinNoise = outcome.IsWithinNoise,
            Remarks = outcome.Remarks,
        };

    private async Task<Comparison> CompareAsync(CancellationToken closing)
    {
        RunInput[] inputs = await Task.WhenAll(
            comparison.Variants.Select((_, number) => store.InputAsync(comparison, number))
        );
        Variant[] variants =
        [
            .. comparison.Variants.Zip(inputs, (row, input) => new Variant(row.Name, input.Instance)),
        ];
        Task<SolveOutcome> SolveAsync(VariantSearch search, CancellationToken _)
        {
            // The run's own plans join the last round, so that the day as it is comes out no worse than in its run.
            Front? start = search.Start;
            if (start is not null && ReferenceEquals(search.Variant, variants[0]) && inputs[0].StartFrom is { } own)
            {
                IEnumerable<Plan> both = start.Plans.Concat(own.Plans);
                start = start with { Plans = [.. both.Select((plan, at) => plan with { Id = at + 1 })] };
            }

            return SearchAsync(search with { Start = start }, closing);
        }

        WhatIf result = await WhatIf.CompareAsync(variants, comparison.Settings, SolveAsync, CancellationToken.None);
        await RefuseUnlessWantedAsync();
        foreach ((int number, VariantOutcome outcome) in result.Variants.Index())
        {
            await (outcome.Front is { } front ? store.PutFrontAsync(comparison, number, front) : Task.CompletedTask);
        }

        return comparison with
        {
            State = result.Stopped ? RunState.Stopped : RunState.Done,
            Progress = result.Stopped ? Progress : 1,
            Bugs = result.Bugs,
            Variants = [.. comparison.Variants.Select((row, at) => Row(row, result.Variants[at], inputs[at].Instance))],
        };
    }

    private async Task<SolveOutcome> SearchAsync(VariantSearch search, CancellationToken closing)
    {
        RunView run = await SubmitAsync(search, closing);
        searches.Add(run.Id);
        await foreach (RunView latest in cluster.WatchAsync(run.Id, closing))
        {
            await RefuseUnlessWantedAsync();
            run = latest;
            Progress = Math.Round((search.Number - 1 + run.Progress) / search.Count, 4);
        }

        return run.Outcome(run.Metrics is null ? null : await cluster.FrontAsync(run.Id, closing));
    }

    private async Task<RunView> SubmitAsync(VariantSearch search, CancellationToken closing)
    {
        RunInput input = new(search.Variant.Instance, search.Settings, search.Start);
        string key = $"comparison {comparison.Id} {search.Number}";
        while (true)
        {
            await RefuseUnlessWantedAsync();
            try
            {
                return await cluster.SubmitAsync(input, key, comparison.Id, closing);
            }
            catch (RefusedException full) when (full.Refusal == Refusal.QueueFull)
            {
                await Task.Delay(TimeSpan.FromSeconds(2), closing);
            }
        }
    }

    private async Task RemoveAsync(string id, CancellationToken closing)
    {
        try
        {
            await cluster.StopAsync(id, closing);
            await cluster.DeleteAsync(id, closing);
        }
        catch (RefusedException gone) when (gone.Refusal == Refusal.NotFound)
        {
            // A job on another node, or a user, came first.
        }
    }

    /// <summary>False once it is deleted, or a job on another node has ended it.</summary>
    private async Task<bool> IsWantedAsync() =>
        await store.GetAsync(comparison.Run, comparison.Id) is { State: RunState.Running };

    private async Task RefuseUnlessWantedAsync()
    {
        if (!await IsWantedAsync())
        {
            throw new RefusedException(Refusal.NotFound, $"comparison {comparison.Id} is over");
        }
    }
}

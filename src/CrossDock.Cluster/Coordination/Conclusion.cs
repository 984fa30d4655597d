using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>How a stint ended: with its budget spent, by a stop, or with an error.</summary>
internal sealed record RunEnd(SolveProgress Progress, bool Stopped, string? Error);

/// <summary>
/// The answer of a stint. Making one times and validates every plan, so it is done off the actor's thread.
/// </summary>
internal sealed record Conclusion(RunEnd End, Front? Front, RunDetail? Detail)
{
    public static Conclusion Of(
        RunSearch search,
        Stint stint,
        RunCheckpoint state,
        SolveProgress progress,
        string node,
        bool stopped,
        string? error
    )
    {
        List<string> bugs = [];
        Front? front = FrontOf(search, stint, state, bugs.Add);
        front = front is null || stopped ? front : search.WithReserveCost(front);
        Plan? recommended = front?.Plans.First(plan => plan.Id == front.Recommended);
        Candidate? attempt = front is null ? state.BestAttempt : null;
        double[][] points = [.. front?.Plans.Select(plan => plan.Point(front.Objectives)) ?? []];
        progress = progress with { Best = new FrontSample(0, 0, points).Best, Metrics = front?.Metrics };
        RunDetail detail = RunDetail.Of(progress, node, state, points, front?.Convergence ?? []) with
        {
            LeftOvers = attempt is null ? [] : search.LeftOvers(attempt),
            MissedRequirements = attempt is null ? [] : search.MissedRequirements(attempt),
            Bugs = [.. bugs.Distinct()],
            LateOrders = recommended?.LateOrders(search.Instance).Count ?? 0,
            Unserved = recommended?.Unserved ?? [],
        };
        return new(new(progress, stopped, error ?? (front is null ? bugs.FirstOrDefault() : null)), front, detail);
    }

    /// <summary>
    /// Null while there is no valid plan. A front of a run that goes on leaves its bugs for the conclusion to report.
    /// </summary>
    public static Front? FrontOf(RunSearch search, Stint stint, RunCheckpoint state, Action<string>? reportBug = null)
    {
        IReadOnlyList<Plan> plans = search.Plans(
            state.BestAttempt is { } attempt ? [.. state.Archive, attempt] : state.Archive,
            reportBug ?? (_ => { })
        );
        if (plans.Count == 0)
        {
            return null;
        }

        // The whole curve is measured against the finished front's reference point, so it ends at that front's
        // hypervolume.
        SearchSettings settings = stint.Total(search.Settings) with { Islands = state.Islands.Length };
        Front front = search.Complete(FrontBuilder.Build(search.Instance, settings, plans, state.Generation, []));
        double[] reference = [.. front.Metrics!.Reference];
        FrontSample last = new(
            state.Generation,
            stint.SecondsBefore + state.Seconds,
            [.. plans.Select(plan => plan.Point(front.Objectives))]
        );
        return front with { Convergence = [.. state.Samples.Append(last).Select(sample => sample.Measure(reference))] };
    }
}

using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// Everything an operator or a planner can ask of a cluster, at any node. It knows no transport: HTTP, and through it
/// the command line and the dashboard, and pbm are skins on it. Failures are <see cref="RefusedException"/> or
/// <see cref="BadInputException"/>.
/// </summary>
internal sealed class Operator(ClusterHost host, Membership membership)
{
    /// <summary>Long enough for the registry to come back after a crash of its node.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    public ClusterView Members() => membership.View();

    /// <summary>
    /// Stores the run and queues it. A second submission with the same key and input gives the first one's run.
    /// </summary>
    public Task<RunView> SubmitAsync(RunInput input, string? idempotencyKey, CancellationToken cancellation) =>
        SubmitAsync(input, idempotencyKey, comparison: null, cancellation);

    /// <summary>The same for a search of that comparison.</summary>
    public Task<RunView> SubmitAsync(
        RunInput input,
        string? idempotencyKey,
        string? comparison,
        CancellationToken cancellation
    ) => SubmitAsync(input, idempotencyKey, comparison, day: null, cancellation);

    /// <summary>The same for a re-plan of that day.</summary>
    public Task<RunView> SubmitForDayAsync(RunInput input, string day, CancellationToken cancellation) =>
        SubmitAsync(input, idempotencyKey: null, comparison: null, day, cancellation);

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<RunView>> ListAsync(int? limit, CancellationToken cancellation) =>
        [.. Accepted(await InquireAsync(new ListRuns(limit ?? int.MaxValue), cancellation)).Select(RunView.Brief)];

    /// <summary>The run as a list has it, which takes only the registry.</summary>
    public async Task<RunView> BriefAsync(string id, CancellationToken cancellation) =>
        RunView.Brief(await AskAsync(new GetRun(id), cancellation));

    public async Task<RunView> ShowAsync(string id, CancellationToken cancellation)
    {
        RunRecord run = await AskAsync(new GetRun(id), cancellation);
        RunDetail? detail =
            run.State == RunState.Running
                ? (
                    await AskCoordinatorAsync(run, new DescribeRun(), TimeSpan.FromSeconds(3), cancellation)
                )?.Read<RunDetail?>()
                : await Stored(() => host.Store.GetDetailAsync(id));
        return RunView.Full(run, detail);
    }

    /// <summary>The run about twice a second until it has ended. A watcher sits out a failure in the cluster.</summary>
    public async IAsyncEnumerable<RunView> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        RunView run = await ShowAsync(id, cancellation);
        yield return run;
        for (int pause = 50; !run.HasEnded; pause = Math.Min(pause + 25, 500))
        {
            await Task.Delay(pause, cancellation);
            try
            {
                RunView latest = await ShowAsync(id, cancellation);
                run =
                    latest is { State: RunState.Running, Islands: [] } && run.State == RunState.Running ? run : latest;
            }
            catch (RefusedException refused) when (refused.Refusal == Refusal.Unavailable)
            {
                // Repeating the last view shows that the watch is alive.
            }

            yield return run;
        }
    }

    public async Task<IReadOnlyList<IslandView>> IslandsAsync(string id, CancellationToken cancellation) =>
        (await ShowAsync(id, cancellation)).Islands!;

    public async Task<FrontMetrics?> MetricsAsync(string id, CancellationToken cancellation) =>
        (await AskAsync(new GetRun(id), cancellation)).Progress.Metrics;

    /// <summary>The front as it stands, as <c>crossdock-front/1</c> JSON.</summary>
    public async Task<Stream> OpenFrontAsync(string id, CancellationToken cancellation) =>
        Gzip.Open(await PackedFrontAsync(id, cancellation));

    public async Task<Front> FrontAsync(string id, CancellationToken cancellation) =>
        Gzip.ReadFront(await PackedFrontAsync(id, cancellation));

    public async Task<Instance> InstanceAsync(string id, CancellationToken cancellation) =>
        (await InputAsync(id, cancellation)).Instance;

    public async Task<RunInput> InputAsync(string id, CancellationToken cancellation)
    {
        await AskAsync(new GetRun(id), cancellation);
        return await Stored(() => host.Store.GetInputAsync(id))
            ?? throw new RefusedException(Refusal.NotFound, $"there is no run {id}");
    }

    /// <summary>
    /// Stops the run, and waits a while for it to keep what it found. A run that has ended stays as it is.
    /// </summary>
    public async Task<RunView> StopAsync(string id, CancellationToken cancellation)
    {
        RunRecord run = await AskAsync(new StopRun(id), cancellation);
        Stopwatch waited = Stopwatch.StartNew();
        while (run.IsActive && run.StopAsked && waited.Elapsed < Timeout)
        {
            await Task.Delay(100, cancellation);
            run = await AskAsync(new GetRun(id), cancellation);
        }

        return RunView.Brief(run);
    }

    /// <summary>
    /// Queues an ended run again with a further budget. Without one it gets what was left, or else its first budget
    /// once more.
    /// </summary>
    public async Task<RunView> ResumeAsync(
        string id,
        int? generations,
        double? timeLimit,
        CancellationToken cancellation
    )
    {
        RefuseBad(SettingsRules.Faults(new SearchSettings { Generations = generations, TimeLimit = timeLimit }));
        return RunView.Brief(
            await AskAsync(new ResumeRun(id, Guid.NewGuid().ToString("N"), generations, timeLimit), cancellation)
        );
    }

    /// <summary>Deletes a run, unless that would take later versions of its day with it.</summary>
    public async Task<RunView> DeleteAsync(string id, CancellationToken cancellation)
    {
        RunView run = await BriefAsync(id, cancellation);
        Day day = (await Stored(() => new DayStore(host.Documents).GetAsync(run.Day ?? id))).Day;
        return day.Needs(run)
            ? throw new RefusedException(
                Refusal.Conflict,
                $"the versions of day {day.Id} need run {id}; "
                    + $"delete the day, on the dashboard or at /api/days/{day.Id}"
            )
            : await RemoveAsync(id, cancellation);
    }

    /// <summary>Deletes a run, whatever needs it.</summary>
    public async Task<RunView> RemoveAsync(string id, CancellationToken cancellation)
    {
        RunRecord run = await AskAsync(new GetRun(id), cancellation);

        // The question may be put twice, and the second time there is no such run.
        RegistryReply reply = await InquireAsync(new DeleteRun(id), cancellation);
        return RunView.Brief(reply.Refusal == Refusal.NotFound ? run : Accepted(reply)[0]);
    }

    private static void RefuseBad(IReadOnlyList<Fault> faults)
    {
        if (faults.Count > 0)
        {
            throw new BadInputException(faults);
        }
    }

    private static RunRecord[] Accepted(RegistryReply reply) =>
        reply.Refusal is { } refusal ? throw new RefusedException(refusal, reply.Reason) : reply.Runs;

    private static async Task<T> Stored<T>(Func<Task<T>> access)
    {
        try
        {
            return await access();
        }
        catch (StoreException error)
        {
            throw new RefusedException(Refusal.Unavailable, error.Message);
        }
    }

    private async Task<RunView> SubmitAsync(
        RunInput input,
        string? idempotencyKey,
        string? comparison,
        string? day,
        CancellationToken cancellation
    )
    {
        RefuseBad([
            .. InstanceRules.Faults(input.Instance, input.Settings.MayLeaveOut()),
            .. SettingsRules.Faults(input.Settings),
        ]);
        if (Impossibility.Proofs(input.Instance, input.Settings, input.StartFrom).ToList() is [_, ..] proofs)
        {
            throw new RefusedException(Refusal.Impossible, "no plan can serve this instance", proofs);
        }

        // A baseline refuses an instance that is too large or has rules that it lacks, and that is bad input
        // rather than a failed run.
        SearchSettings settings = input.Settings.WithDefaultBudget(input.Instance);
        _ = settings.Algorithm.IsBaseline() ? new Solver(input.Instance, settings) : null;
        byte[] bytes = (input with { Settings = settings }).ToBytes();

        // The digest is of what was asked for, so that a retry still matches after nodes have come or gone.
        string digest = Convert.ToHexString(SHA256.HashData(bytes));
        SearchSettings filled = settings.WithDefaultIslands(membership.Workers).WithDefaultInterval(input.Instance);
        if (filled != settings)
        {
            settings = filled;
            bytes = (input with { Settings = filled }).ToBytes();
        }

        string id = RandomNumberGenerator.GetHexString(10, lowercase: true);
        RunRecord run = new(id, input.Instance.Name, DateTimeOffset.UtcNow, settings, Stint.First(settings), digest)
        {
            IdempotencyKey = idempotencyKey,
            Comparison = comparison,
            Day = day,
            StartTime = TimeOnly.FromDateTime(input.Instance.Start ?? default),
            Date = input.Instance.Start is { } start ? DateOnly.FromDateTime(start) : null,
            MayGrow = input.Settings.HasDefaultIslands(),
            Footprint = Footprint.Of(input.Instance, settings),
        };
        await Stored(async () =>
        {
            await host.Store.PutInputAsync(id, bytes);
            return true;
        });

        // Without an answer the run may yet have been registered, so its input stays until the registry's sweep.
        RegistryReply reply = await InquireAsync(new SubmitRun(Answer.Of(run)), cancellation);
        if (reply.Runs.FirstOrDefault()?.Id != id)
        {
            await Task.WhenAny(host.Store.DeleteAsync(id));
        }

        return RunView.Brief(Accepted(reply)[0]);
    }

    private async Task<byte[]> PackedFrontAsync(string id, CancellationToken cancellation)
    {
        RunRecord run = await AskAsync(new GetRun(id), cancellation);
        if (
            run.State == RunState.Running
            && await AskCoordinatorAsync(run, new PublishFront(), 2 * Timeout, cancellation) is null
        )
        {
            throw new RefusedException(
                Refusal.Unavailable,
                $"the coordinator of run {id}, or its store, does not answer"
            );
        }

        return await Stored(() => host.Store.GetFrontAsync(id))
            ?? throw new RefusedException(
                Refusal.NoPlan,
                run.IsActive ? $"run {id} has no valid plan yet" : run.Error ?? $"run {id} found no valid plan"
            );
    }

    private Task<Answer?> AskCoordinatorAsync(
        RunRecord run,
        IMessage question,
        TimeSpan timeout,
        CancellationToken cancellation
    ) => host.AskAsync(Entities.Coordinator(run.Key), question, timeout, cancellation);

    private async Task<RunRecord> AskAsync(IMessage request, CancellationToken cancellation) =>
        Accepted(await InquireAsync(request, cancellation))[0];

    private async Task<RegistryReply> InquireAsync(IMessage request, CancellationToken cancellation) =>
        (await host.AskAsync(Entities.Registry, request, Timeout, cancellation))?.Read<RegistryReply>()
        ?? throw new RefusedException(
            Refusal.Unavailable,
            $"the cluster or its store does not answer; this node is {membership.Status}"
        );
}

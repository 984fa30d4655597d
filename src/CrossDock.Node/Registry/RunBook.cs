using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// All runs of the cluster, and the rules by which they change. Each rule gives the entry as it is to be, or throws
/// <see cref="RefusedException"/>; nothing changes until that entry has been stored and applied.
/// </summary>
internal sealed class RunBook(int mostRunning, int mostQueued, string engine, Func<ClusterCapacity> capacity)
{
    /// <summary>Each place costs a shard for as long as the cluster lives, so places are used again.</summary>
    public const int Places = 60;

    /// <summary>
    /// Documents of an unknown run are removed at this age. A submission is refused at half of it, so none is accepted
    /// without its input.
    /// </summary>
    public static readonly TimeSpan StrayAge = TimeSpan.FromHours(1);

    /// <summary>
    /// Later than this, a run would end before a new island has caught up, and would have to wait for it.
    /// </summary>
    private const double LatestGrowth = 0.9;

    private readonly Dictionary<string, RunRecord> runs = [];
    private readonly Dictionary<string, RunRecord> unsettled = [];
    private long lastTicket;

    public IReadOnlyCollection<RunRecord> All => runs.Values;

    public IEnumerable<RunRecord> Running => unsettled.Values.Where(run => run.State == RunState.Running);

    public IEnumerable<RunRecord> Queued => unsettled.Values.Where(run => run.State == RunState.Queued);

    public IEnumerable<RunRecord> Deleted => unsettled.Values.Where(run => run.Deleted);

    public void Apply(RunChange change)
    {
        foreach (RunRecord run in change.Put)
        {
            runs[run.Id] = unsettled[run.Id] = run;
            lastTicket = Math.Max(lastTicket, run.Ticket);
            if (!run.IsActive && !run.Deleted)
            {
                unsettled.Remove(run.Id);
            }
        }

        foreach (string id in change.Removed)
        {
            runs.Remove(id);
            unsettled.Remove(id);
        }
    }

    /// <summary>Whether a rule left the run as it was.</summary>
    public bool Holds(RunRecord run) => ReferenceEquals(runs.GetValueOrDefault(run.Id), run);

    public bool Knows(string id) => runs.ContainsKey(id);

    public RunRecord[] Newest(int limit) =>
        [.. runs.Values.Where(run => !run.Deleted).OrderByDescending(run => run.Submitted).Take(limit)];

    public RunRecord Get(string id) =>
        runs.GetValueOrDefault(id) is { Deleted: false } run
            ? run
            : throw new RefusedException(Refusal.NotFound, $"there is no run {id}");

    /// <summary>The run, if this stint of it is the one that is running.</summary>
    public RunRecord? FindRunning(RunKey key) =>
        runs.GetValueOrDefault(key.Id) is { State: RunState.Running } run && run.Key == key ? run : null;

    public RunRecord Submit(RunRecord run)
    {
        RunRecord? earlier = runs.GetValueOrDefault(run.Id)
            ?? runs.Values.FirstOrDefault(other =>
                !other.Deleted && run.IdempotencyKey is not null && other.IdempotencyKey == run.IdempotencyKey
            );
        if (earlier is not null)
        {
            return earlier.Digest == run.Digest
                ? earlier
                : throw new RefusedException(
                    Refusal.Conflict,
                    $"this idempotency key belongs to run {earlier.Id}, which has other input"
                );
        }

        if (DateTimeOffset.UtcNow - run.Submitted > StrayAge / 2)
        {
            throw new RefusedException(
                Refusal.Unavailable,
                "the submission is too old; send it again, and check the nodes' clocks"
            );
        }

        if (capacity() is var room && room.Need(run) > room.ForOneRun)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"the run needs about {room.Need(run) >> 20} MB on each node, "
                    + $"and a node has room for {room.ForOneRun >> 20} MB; "
                    + "ask for fewer islands or a smaller population, or add nodes or memory"
            );
        }

        // Beginning where the last run ended keeps the nodes evenly loaded, also by runs with fewer islands than there
        // are nodes.
        RunRecord? last = runs.Values.MaxBy(other => other.Ticket);
        return Enqueue(run with { Place = last is null ? 0 : (last.Place + last.Settings.Islands) % Places });
    }

    /// <summary>The queued run that may start now, as running.</summary>
    public RunRecord? Admit()
    {
        int[] taken = [.. Running.Select(run => run.Slot)];
        return
            taken.Length < mostRunning
            && Queued.MinBy(run => run.Ticket) is { } next
            && (taken.Length == 0 || capacity().HasRoomFor([.. Running, next]))
            ? next with
            {
                State = RunState.Running,
                Slot = Enumerable.Range(0, mostRunning).Except(taken).First(),
            }
            : null;
    }

    /// <summary>A running run that gets an island for each worker that has joined, with those added.</summary>
    public RunRecord? Grow()
    {
        ClusterCapacity room = capacity();
        int Wanted(SearchSettings own) =>
            new SearchSettings
            {
                Algorithm = own.Algorithm,
                Objectives = own.Objectives,
                TimeLimit = 1,
            }
                .WithDefaultIslands(room.Workers)
                .Islands;

        // With a budget of generations, a new island would begin all of them.
        return Running
            .Where(run =>
                run is { MayGrow: true, StopAsked: false, Stint.Generations: null, Progress.Progress: < LatestGrowth }
            )
            .Where(run => run.Islands < Wanted(run.Settings))
            .Select(run => run with { AddedIslands = Wanted(run.Settings) - run.Settings.Islands })
            .FirstOrDefault(run =>
                Running.Count() == 1
                    ? room.Need(run) <= room.ForOneRun
                    : room.HasRoomFor([run, .. Running.Where(other => other.Id != run.Id)])
            );
    }

    public RunRecord Stop(string id) =>
        Get(id) switch
        {
            { State: RunState.Queued } run => run with { State = RunState.Stopped },
            { State: RunState.Running } run => run with { StopAsked = true },
            var run => run,
        };

    public static RunRecord End(RunRecord run, RunEnd end) =>
        run with
        {
            State =
                end.Error is not null ? RunState.Failed
                : end.Stopped ? RunState.Stopped
                : RunState.Done,
            Progress = end.Progress == SolveProgress.None ? run.Progress : end.Progress,
            Error = end.Error,
        };

    public RunRecord Resume(ResumeRun request)
    {
        RunRecord run = Get(request.Id);
        if (run.Request == request.Request)
        {
            return run;
        }

        RefuseIfActive(run, "it can be resumed once it has ended");

        // Checkpoints of another build, or ones that led to a failure, are not trusted: the search starts from the
        // run's front.
        bool afresh = run.State == RunState.Failed || run.Engine != engine;
        (int? generations, double? seconds) = request is { Generations: null, TimeLimit: null }
            ? UsualBudget(run)
            : (request.Generations, request.TimeLimit);
        Stint stint = new(run.Stint.Number + 1, generations, seconds)
        {
            UsesTeams = true,
            GenerationsBefore = afresh ? 0 : run.Progress.Generation,
            SecondsBefore = run.Progress.Seconds,
            FreshSince = afresh ? run.Stint.Number + 1 : run.Stint.FreshSince,
        };
        if (stint.GenerationsBefore + (long?)generations > int.MaxValue)
        {
            throw new RefusedException(Refusal.Conflict, $"run {run.Id} would pass {int.MaxValue} generations in all");
        }

        SolveProgress progress = run.Progress with
        {
            Generation = stint.GenerationsBefore,
            Progress = stint.Progress(0, 0),
        };
        return Enqueue(
            run with
            {
                Stint = stint,
                Request = request.Request,
                StopAsked = false,
                Error = null,
                Progress = progress,
            }
        );
    }

    public RunRecord Delete(string id)
    {
        RunRecord run = Get(id);
        RefuseIfActive(run, "stop it first");
        return run with { Deleted = true };
    }

    /// <summary>What is left of the last budget, or else the first budget once more.</summary>
    private static (int?, double?) UsualBudget(RunRecord run)
    {
        SearchSettings total = run.Stint.Total(run.Settings);
        int? generations = total.Generations - run.Progress.Generation;
        double? seconds = total.TimeLimit - run.Progress.Seconds;
        return run.State == RunState.Done || generations <= 0 || seconds <= 0
            ? (run.Settings.Generations, run.Settings.TimeLimit)
            : (generations, seconds);
    }

    private static void RefuseIfActive(RunRecord run, string advice)
    {
        if (run.IsActive)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"run {run.Id} is {(run.State == RunState.Queued ? "queued" : "running")}; {advice}"
            );
        }
    }

    private RunRecord Enqueue(RunRecord run) =>
        Running.Count() + Queued.Count() < mostRunning + mostQueued
            ? run with
            {
                State = RunState.Queued,
                Ticket = lastTicket + 1,
                Engine = engine,
            }
            : throw new RefusedException(
                Refusal.QueueFull,
                $"the cluster is full: {Running.Count()} running and {Queued.Count()} queued; try again later"
            );
}

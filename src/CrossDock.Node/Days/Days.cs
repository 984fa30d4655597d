using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// The days of a cluster, at any node. Each run that is no part of a day or a comparison begins one. Every change is a
/// compare-and-set in the store, so of two people who change a day at once, one is refused.
/// </summary>
internal sealed class Days(Operator cluster, ClusterHost host) : IDisposable
{
    private readonly DayStore store = new(host.Documents);

    // Every browser that watches a day asks when its search ends, and each would read the whole front.
    private readonly SemaphoreSlim settling = new(1);

    /// <summary>Newest first.</summary>
    public async Task<DayEntry[]> ListAsync(int? limit, CancellationToken cancellation)
    {
        int wanted = limit ?? int.MaxValue;
        for (long asked = 2L * wanted; ; asked *= 4)
        {
            IReadOnlyList<RunView> runs = await cluster.ListAsync((int)Math.Min(asked, int.MaxValue), cancellation);
            RunView[] firsts = [.. runs.Where(run => run is { Day: null, Comparison: null }).Take(wanted)];
            if (firsts.Length == wanted || runs.Count < asked)
            {
                HashSet<string> busy = [.. runs.Where(run => !run.HasEnded).Select(run => run.Day ?? run.Id)];
                return Array.ConvertAll(firsts, run => new DayEntry(
                    run.Id,
                    run.Instance,
                    run.Date,
                    run.Submitted,
                    busy.Contains(run.Id),
                    run.Metrics is not null
                ));
            }
        }
    }

    /// <param name="id">Of the day, or of one of its re-plans.</param>
    public async Task<DayView> ShowAsync(string id, CancellationToken cancellation)
    {
        RunView run = await FindAsync(id, cancellation) ?? throw NoDay(id);
        OpenDay open = await OpenAsync(run.Day ?? id, cancellation);
        return DayView.Of(open.First, open.Day);
    }

    public async Task<StoredVersion> VersionAsync(string id, int number, CancellationToken cancellation) =>
        (await OpenAsync(id, cancellation)).Day.Version(number);

    /// <summary>The version's front of one plan, and the instance that it was planned for.</summary>
    public async Task<(Instance Instance, Front Front)> PlanAsync(
        string id,
        StoredVersion version,
        CancellationToken cancellation
    )
    {
        RunInput input = await cluster.InputAsync(version.About.Run, cancellation);
        Front front = await store.GetFrontAsync(id, version.Document);
        return (input.Instance, front with { Settings = front.Settings ?? input.Settings });
    }

    /// <summary>Releases an edit of the released version.</summary>
    /// <param name="front">Of the edited plan, with that version's settings.</param>
    public Task<DayView> EditAsync(string id, DayRequest request, Front front, CancellationToken cancellation) =>
        AddAsync(id, request, VersionKind.Edit, front, cancellation);

    /// <summary>Releases another plan of the front that the released version goes back to.</summary>
    public async Task<DayView> ChooseAsync(string id, DayRequest request, int plan, CancellationToken cancellation)
    {
        string search = (await VersionAsync(id, request.From, cancellation)).About.Run;
        RunView run = await cluster.BriefAsync(search, cancellation);
        if (!run.HasEnded)
        {
            throw new RefusedException(
                Refusal.Conflict,
                "the search goes on, so its plans may still change; stop it first"
            );
        }

        Front front = await OnePlanAsync(run, plan, cancellation);
        return await AddAsync(id, request, VersionKind.Choice, front, cancellation);
    }

    /// <summary>Releases a version that the day already has.</summary>
    public async Task<DayView> RevertAsync(string id, DayRequest request, int to, CancellationToken cancellation) =>
        (await ChangeAsync(id, request, day => day.Release(to, DateTimeOffset.UtcNow), cancellation)).View;

    /// <summary>Starts a re-plan of the released version. Until it has ended, the day takes no other change.</summary>
    public async Task<DayView> ReplanAsync(
        string id,
        DayRequest request,
        Func<RunInput> input,
        CancellationToken cancellation
    )
    {
        OpenDay open = await OpenAsync(id, cancellation);
        if (open.Day.HasSeen(request))
        {
            return DayView.Of(open.First, open.Day);
        }

        open.Day.Accept(request, open.IsSearching).WithRoom();
        string run = (await cluster.SubmitForDayAsync(input(), id, cancellation)).Id;
        return await ChangeOrUndoAsync(
            id,
            request,
            day => day.WithRoom() with { Search = new(run, request.Why) },
            async () => await cluster.RemoveAsync((await cluster.StopAsync(run, cancellation)).Id, cancellation),
            cancellation
        );
    }

    /// <summary>Deletes the day with its versions and its runs.</summary>
    public async Task<DayView> DeleteAsync(string id, CancellationToken cancellation)
    {
        OpenDay open = await OpenAsync(id, cancellation);
        RunView[] replans = [.. (await cluster.ListAsync(null, cancellation)).Where(run => run.Day == id)];
        if (replans.Append(open.First).Any(run => !run.HasEnded))
        {
            throw new RefusedException(Refusal.Conflict, $"a search of day {id} has not ended; stop it first");
        }

        // The day goes with its first run, so it is never seen without a run that one of its versions needs.
        foreach (RunView run in replans.Prepend(open.First))
        {
            await cluster.RemoveAsync(run.Id, CancellationToken.None);
        }

        return DayView.Of(open.First, open.Day);
    }

    public void Dispose() => settling.Dispose();

    private static RefusedException NoDay(string id) => new(Refusal.NotFound, $"there is no day {id}");

    private async Task<DayView> AddAsync(
        string id,
        DayRequest request,
        VersionKind kind,
        Front front,
        CancellationToken cancellation
    )
    {
        string document = await store.PutFrontAsync(id, front);
        return await ChangeOrUndoAsync(
            id,
            request,
            day =>
                day.WithRoom()
                    .Add(
                        kind,
                        DateTimeOffset.UtcNow,
                        request.Why,
                        day.Version(request.From).About.Run,
                        front,
                        document
                    ),
            () => store.DeleteFrontAsync(id, document),
            cancellation
        );
    }

    /// <param name="undo">Removes what was stored for a change that is certain not to have been made.</param>
    private async Task<DayView> ChangeOrUndoAsync(
        string id,
        DayRequest request,
        Func<Day, Day> change,
        Func<Task> undo,
        CancellationToken cancellation
    )
    {
        try
        {
            (DayView view, bool isRepeat) = await ChangeAsync(id, request, change, cancellation);
            await Task.WhenAny(isRepeat ? undo() : Task.CompletedTask);
            return view;
        }
        catch (RefusedException refused) when (refused.Refusal != Refusal.Unavailable)
        {
            await Task.WhenAny(undo());
            throw;
        }
    }

    private async Task<(DayView View, bool IsRepeat)> ChangeAsync(
        string id,
        DayRequest request,
        Func<Day, Day> change,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            OpenDay open = await OpenAsync(id, cancellation);
            if (open.Day.HasSeen(request))
            {
                return (DayView.Of(open.First, open.Day), true);
            }

            Day changed = change(open.Day.Accept(request, open.IsSearching));
            if (await store.ReplaceAsync(open.Stored, changed))
            {
                return (DayView.Of(open.First, changed), false);
            }
        }
    }

    /// <summary>
    /// The day as it stands. Whoever first finds that its search has ended makes the version, so none depends on the
    /// node that took the request.
    /// </summary>
    private async Task<OpenDay> OpenAsync(string id, CancellationToken cancellation)
    {
        RunView first = await FindAsync(id, cancellation) is { Day: null, Comparison: null } run
            ? run
            : throw NoDay(id);
        while (true)
        {
            StoredDay stored = await store.GetAsync(id);
            RunView? search = stored.Day.Search is { } pending ? await FindAsync(pending.Run, cancellation) : null;
            if (search is not { HasEnded: true, Metrics: not null } || !await SettleAsync(stored, search, cancellation))
            {
                Day day = search is null ? stored.Day with { Search = null } : stored.Day;
                return new(first, stored with { Day = day }, search is { HasEnded: false });
            }
        }
    }

    /// <summary>False if the run has left no front, as one that failed may.</summary>
    private async Task<bool> SettleAsync(StoredDay stored, RunView run, CancellationToken cancellation)
    {
        Day day = stored.Day;
        await settling.WaitAsync(cancellation);
        try
        {
            if ((await store.GetAsync(day.Id)).Seen.SequenceEqual(stored.Seen))
            {
                Front front = await OnePlanAsync(run, null, cancellation);
                string document = await store.PutFrontAsync(day.Id, front);
                VersionKind kind = run.Settings.Replan is null ? VersionKind.Solve : VersionKind.Replan;
                Day settled = day.Add(kind, run.Submitted, day.Search!.Why, run.Id, front, document);
                if (!await store.ReplaceAsync(stored, settled))
                {
                    await store.DeleteFrontAsync(day.Id, document);
                }
            }

            return true;
        }
        catch (RefusedException refused) when (refused.Refusal == Refusal.NoPlan)
        {
            return false;
        }
        finally
        {
            settling.Release();
        }
    }

    /// <summary>A copy of the plan of that id, or else the recommended one: a resumed run finds others.</summary>
    private async Task<Front> OnePlanAsync(RunView run, int? planId, CancellationToken cancellation)
    {
        Front front = await cluster.FrontAsync(run.Id, cancellation);
        Plan plan = front.Plans.FirstOrDefault(each => each.Id == (planId ?? front.Recommended))
            ?? (
                planId is null
                    ? Compromise.Of(front.Objectives, front.Plans)
                    : throw new BadInputException("plan", $"is {planId}; the front has plans 1 to {front.Plans.Count}")
            );
        return front with
        {
            Plans = [plan],
            Recommended = plan.Id,
            Settings = front.Settings ?? run.Settings,
            Metrics = null,
            Convergence = [],
        };
    }

    private async Task<RunView?> FindAsync(string run, CancellationToken cancellation)
    {
        try
        {
            return await cluster.BriefAsync(run, cancellation);
        }
        catch (RefusedException refused) when (refused.Refusal == Refusal.NotFound)
        {
            return null;
        }
    }

    private sealed record OpenDay(RunView First, StoredDay Stored, bool IsSearching)
    {
        public Day Day => Stored.Day;
    }
}

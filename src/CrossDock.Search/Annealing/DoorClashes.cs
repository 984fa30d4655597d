using CrossDock.Search.Moves;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Annealing;

/// <summary>Finds and settles the <see cref="Clashes"/> of a draft that is being loaded.</summary>
internal sealed class DoorClashes(Solution solution, RouteBuilder builder, Remover remover)
{
    /// <summary>Whether a draft's times need a door that is booked.</summary>
    public bool Has(Route draft) => Blocked(draft).Count > 0;

    /// <summary>Books a draft at its times, whoever else holds its doors.</summary>
    public bool TryOverlap(Route draft)
    {
        builder.FreeTimes.IgnoresDoors = true;
        bool isBooked = builder.TryKeep(draft);
        builder.FreeTimes.IgnoresDoors = false;
        return isBooked;
    }

    /// <summary>Books the draft if it can. If not, it is left without the stops that were blocked.</summary>
    /// <param name="mayOverlap">Whether to book it with its clashes, as a last resort.</param>
    public bool TryResolve(Route draft, bool mayOverlap)
    {
        List<int> blocked = Blocked(draft);
        if (blocked.Count == 0)
        {
            return false;
        }

        if (TryRetime(draft) || TryPushAside(draft, blocked))
        {
            solution.Commit();
            solution.Discard(draft);
            return true;
        }

        solution.RollBack();
        if (mayOverlap && TryOverlap(draft))
        {
            solution.Commit();
            return true;
        }

        foreach (int visit in blocked.Where(visit => !solution.Problem.IsDock(draft.Visits[visit].Site)))
        {
            remover.RemoveVisits(draft, visit, visit);
        }

        return false;
    }

    private List<int> Blocked(Route draft)
    {
        List<int> blocked = [];
        if (solution.Prices.IsTimed && solution.Reservations.HasDoors)
        {
            builder.Sum(draft);
            for (int number = 1; number <= draft.Stops.Length; number++)
            {
                ref Visit visit = ref draft.Visits[number];
                DoorCalendar? doors = visit.Minutes > 0 ? solution.Reservations.Doors[visit.Site] : null;
                if (doors?.Earliest(visit.Start, visit.Minutes, own: null) > visit.Start + Grace.Minutes)
                {
                    blocked.Add(number);
                }
            }
        }

        return blocked;
    }

    private bool TryRetime(Route route)
    {
        Route copy = solution.Draft(route);
        if (!builder.TryPrice(copy, mayBeLate: false))
        {
            solution.Discard(copy);
            return false;
        }

        builder.Book(copy);
        return true;
    }

    /// <summary>The draft keeps its times, and those who hold its doors get others.</summary>
    private bool TryPushAside(Route draft, List<int> blocked)
    {
        Route[] holders = [.. blocked.SelectMany(visit => HolderAt(draft.Visits[visit])).Distinct()];
        Array.ForEach(holders, holder => solution.Unbook(holder.Id));
        Route copy = solution.Draft(draft);
        if (Has(copy) || !builder.TryKeep(copy))
        {
            solution.Discard(copy);
            return false;
        }

        return Array.TrueForAll(holders, TryRetime);
    }

    /// <summary>At a site with one door all who overlap, and at one with several, one of them.</summary>
    private IEnumerable<Route> HolderAt(Visit wanted) =>
        solution
            .Index.Visiting(wanted.Site)
            .ToArray()
            .Select(id => solution[id]!)
            .Where(route =>
                route
                    .Stops.ToArray()
                    .Any(visit =>
                        visit.Site == wanted.Site && visit.Start < wanted.Depart && wanted.Start < visit.Depart
                    )
            )
            .Take(solution.Reservations.Doors[wanted.Site] is SingleDoor ? int.MaxValue : 1);
}

using System.Runtime.InteropServices;
using CrossDock.Model;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>
/// All that routes book: doors, the goods in each pool, and the room at each dock with a storage limit.
/// </summary>
internal sealed class Reservations
{
    private readonly Problem problem;
    private readonly Ledger?[] ledgers;
    private readonly List<int> changedPools = [];

    /// <summary>In a re-plan, by pool: the units that trucks have brought already. They may stay.</summary>
    private readonly Dictionary<int, int> brought = [];

    private Closures closures = Closures.None;

    public Reservations(Problem problem)
    {
        this.problem = problem;
        int[] mostCalls = new int[problem.Sites.Length];
        foreach (Order order in problem.Orders)
        {
            mostCalls[order.Site] += order.MaySplit && order.Quantity > 1 ? problem.VehicleNames.Length : 1;
        }

        foreach (Source source in problem.Sources)
        {
            mostCalls[source.Site] += Math.Min(source.Quantity, problem.VehicleNames.Length);
        }

        Doors = [.. mostCalls.Select((calls, site) => CalendarOf(site, problem.IsDock(site) ? int.MaxValue : calls))];
        HasDoors = Array.Exists(Doors, calendar => calendar is not null);
        ledgers = new Ledger?[problem.PoolCount + problem.Docks.Length];
        Rooms = [.. problem.Docks.Where(dock => problem.Sites[dock].Storage is not null).Select(OpenRoom)];
        foreach (Supply lot in problem.RemainingDay?.Pooled ?? [])
        {
            int pool = problem.Pool(problem.Index.SiteNumbers[lot.Site], problem.Index.ProductNumbers[lot.Product]);
            this[pool].Add(Ledger.Entry.Fixed, lot.Ready, lot.Quantity);
            brought[pool] = brought.GetValueOrDefault(pool) + lot.Quantity;
        }
    }

    /// <summary>By site; null where no truck can ever have to wait.</summary>
    public DoorCalendar?[] Doors { get; }

    public bool HasDoors { get; }

    /// <summary>Of the docks with a storage limit.</summary>
    public Ledger[] Rooms { get; }

    /// <summary>A pool by its number, or a room by <see cref="RoomNumber"/>.</summary>
    public Ledger this[int number] => ledgers[number] ??= new(0);

    public int RoomNumber(int dock) => problem.PoolCount + problem.DockNumber(dock);

    public Ledger? RoomAt(int site) => Rooms.Length > 0 && problem.IsDock(site) ? ledgers[RoomNumber(site)] : null;

    /// <summary>The units that a pool is brought beyond those that it gives.</summary>
    public long Surplus(int pool) => (long)(ledgers[pool]?.Balance() ?? 0);

    /// <summary>Whether a pool gives no more than it has, and keeps no more than it had.</summary>
    public bool IsBalanced(int pool) =>
        Surplus(pool) is var surplus
        && (surplus == 0 || (surplus > 0 && brought.Count > 0 && surplus <= brought.GetValueOrDefault(pool)));

    /// <summary>Books a route's times, or with a sign of -1 gives them back.</summary>
    public void Book(Route route, int sign, bool isTimed)
    {
        Span<Visit> visits = route.Visits;
        foreach (ref Visit visit in isTimed && HasDoors ? route.Stops : [])
        {
            if (visit.Minutes > 0 && Doors[visit.Site] is { } calendar)
            {
                calendar.Book(route.Id, visit.Start, visit.Depart, sign);
            }
        }

        int previous = Problem.None;
        foreach (ref Movement movement in CollectionsMarshal.AsSpan(route.Movements))
        {
            Ledger ledger = this[movement.Ledger];
            ref Visit visit = ref visits[movement.Visit];
            if (sign > 0)
            {
                double time = isTimed && movement.Amount > 0 ? visit.Depart + movement.Lag : visit.Start;
                ledger.Add(route.Id, time, movement.Amount);
            }
            else if (movement.Ledger != previous)
            {
                ledger.Remove(route.Id);
            }

            previous = movement.Ledger;
            if (!ledger.IsListed && movement.Ledger < problem.PoolCount)
            {
                ledger.IsListed = true;
                changedPools.Add(movement.Ledger);
            }
        }
    }

    /// <summary>Books these closures in place of the last.</summary>
    public void Close(Closures next)
    {
        foreach (Closure door in closures.Doors)
        {
            Doors[door.Of]!.Book(Ledger.Entry.Closed, door.From, door.Until, -1);
        }

        foreach (Closure loan in closures.Ledgers)
        {
            this[loan.Of].Remove(Ledger.Entry.Closed);
        }

        closures = next;
        foreach (Closure door in closures.Doors)
        {
            Doors[door.Of]!.Book(Ledger.Entry.Closed, door.From, door.Until, 1);
        }

        foreach (Closure loan in closures.Ledgers)
        {
            this[loan.Of].Add(Ledger.Entry.Closed, loan.From, -loan.Amount);
            this[loan.Of].Add(Ledger.Entry.Closed, loan.Until, loan.Amount);
        }
    }

    /// <summary>
    /// The pools that keep goods, or give some before they have them. The list lasts until the next booking.
    /// </summary>
    public ReadOnlySpan<int> UnsettledPools()
    {
        Span<int> pools = CollectionsMarshal.AsSpan(changedPools);
        int kept = 0;
        foreach (int pool in pools)
        {
            Ledger ledger = this[pool];
            ledger.IsListed = !IsBalanced(pool) || ledger.Overdraft > 0;
            pools[kept] = pool;
            kept += ledger.IsListed ? 1 : 0;
        }

        CollectionsMarshal.SetCount(changedPools, kept);
        return CollectionsMarshal.AsSpan(changedPools);
    }

    /// <summary>For when all pools are known to be settled.</summary>
    public void ForgetChanges()
    {
        foreach (int pool in changedPools)
        {
            this[pool].IsListed = false;
        }

        changedPools.Clear();
    }

    private DoorCalendar? CalendarOf(int site, int mostCalls)
    {
        double[] taken = problem.RemainingDay?.DoorsTaken(problem.Sites[site].Id) ?? [];
        int trailers = problem.IsDock(site) ? problem.Trailers.Count(trailer => trailer.Site == site) : 0;
        if (
            problem.Sites[site].DoorLimit is not { } doors
            || problem.Anchor(site) != site
            || doors >= Math.Min(mostCalls, problem.VehicleNames.Length) + taken.Length + trailers
        )
        {
            return null;
        }

        DoorCalendar calendar = DoorCalendar.For(site, doors);
        Array.ForEach(taken, until => calendar.Book(Ledger.Entry.Fixed, 0, until, 1));
        return calendar;
    }

    private Ledger OpenRoom(int dock)
    {
        Ledger room = new(problem.Sites[dock].Storage!.Value);
        foreach ((double volume, double ready) in problem.StockAt(dock))
        {
            room.Add(Ledger.Entry.Fixed, ready, -volume);
        }

        return ledgers[RoomNumber(dock)] = room;
    }
}

using System.Runtime.InteropServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Solutions;

/// <summary>
/// A plan that is being searched: routes, each with its times booked. Its one change is to replace a route, and every
/// change since the last commit can be undone.
/// </summary>
internal sealed class Solution
{
    private readonly List<Route?> routes = [];
    private readonly Stack<int> freeIds = [];
    private readonly Stack<Route> spares = [];
    private readonly List<(int Id, Route? Old)> journal = [];
    private readonly List<int> touched = [];
    private readonly HashSet<int> frozen = [];
    private readonly int[] frozenUnits;
    private Sums committed;
    private double committedPenalty;

    public Solution(RuleBook rules, Prices prices)
    {
        Rules = rules;
        Problem = rules.Problem;
        Parameters = rules.Parameters;
        Prices = prices;
        Reservations = new(Problem);
        Trailers = new(Problem, Reservations);
        Accounts = new(rules, prices);
        Index = new(Problem);
        frozenUnits = new int[Problem.Orders.Length];
    }

    public RuleBook Rules { get; }

    public Problem Problem { get; }

    public SearchParameters Parameters { get; }

    public Prices Prices { get; }

    public Reservations Reservations { get; }

    public TrailerSlots Trailers { get; }

    public Accounts Accounts { get; }

    public RouteIndex Index { get; }

    /// <summary>What the search has done, in steps of about ten nanoseconds. It stands in for the clock.</summary>
    public long Work { get; set; }

    /// <summary>The ids that have changed since the last commit.</summary>
    public ReadOnlySpan<int> Touched => CollectionsMarshal.AsSpan(touched);

    /// <summary>With those that are frozen.</summary>
    public IEnumerable<Route> Routes => routes.OfType<Route>();

    /// <summary>Above every id.</summary>
    public int IdLimit => routes.Count;

    /// <summary>By how much the routes have become dearer since the last commit.</summary>
    public double RouteRise => Accounts.Sums.Price - committed.Price;

    /// <summary>The most that more work on the routes could take off the score.</summary>
    public double Refundable => Accounts.Sums.Refundable + committedPenalty;

    /// <summary>By how much the score has risen since the last commit.</summary>
    public double Rise =>
        RouteRise
        + (Accounts.Sums.Dropped - committed.Dropped)
        + (Penalty - committedPenalty)
        + Prices.Unserved * (Accounts.Sums.WeightedOwed - committed.WeightedOwed);

    /// <summary>Under the goal, leaving out the units that are owed and all that only guides.</summary>
    public double Score => Accounts.Sums.Price - Accounts.Sums.Guidance + Accounts.Sums.Dropped + Penalty;

    /// <summary>
    /// What the docks cannot take, in truckloads: with one more for each dock that overflows at all, and for each
    /// trailer without a slot.
    /// </summary>
    public double Overflow
    {
        get
        {
            double overflow = Trailers.Unbooked;
            foreach (Ledger room in Reservations.Rooms)
            {
                overflow += room.Overdraft > 0 ? 1 + room.Overdraft / Rules.Capacity.Largest.Size : 0;
            }

            return overflow;
        }
    }

    /// <summary>In a re-plan: the units under way that go nowhere.</summary>
    public long Stranded
    {
        get
        {
            long units = 0;
            foreach (Obligation obligation in Problem.Obligations)
            {
                units += Accounts.Stranded(obligation);
            }

            return units;
        }
    }

    private double Penalty => Prices.PerBreach * Overflow + Prices.Stranded * Stranded;

    /// <summary>Null for an id that is free.</summary>
    public Route? this[int id] => id == Problem.None ? null : routes[id];

    /// <summary>A draft of a day on another truck.</summary>
    public Route Draft(VehicleType type) => (spares.TryPop(out Route? spare) ? spare : new(type)).Reset(type);

    public Route Draft(Route of) => (spares.TryPop(out Route? spare) ? spare : new(of.Type)).CopyFrom(of);

    /// <summary>Takes back a draft that is not booked, for its buffers.</summary>
    public void Discard(Route? draft)
    {
        if (draft is not null)
        {
            spares.Push(draft);
        }
    }

    /// <summary>Books a timed draft in place of the route with its id, or as a new one.</summary>
    public void Book(Route draft)
    {
        if (draft.Id == Problem.None && freeIds.Count == 0)
        {
            freeIds.Push(routes.Count);
            routes.Add(null);
        }

        draft.Id = draft.Id == Problem.None ? freeIds.Pop() : draft.Id;
        Replace(draft.Id, draft);
    }

    /// <summary>Its id stays reserved until the move ends.</summary>
    public void Unbook(int id) => Replace(id, null);

    /// <summary>Keeps a route's reservations, and hides it from moves until the solution is cleared.</summary>
    public void Freeze(int id)
    {
        Index.Replace(routes[id], null);
        frozen.Add(id);
        foreach (ref Shipment shipment in routes[id]!.Shipments)
        {
            if (!shipment.Feeds)
            {
                frozenUnits[shipment.Order] += shipment.Units;
            }
        }
    }

    /// <summary>Whether frozen routes deliver all of an order.</summary>
    public bool IsOutOfReach(int order) => HasFrozen && frozenUnits[order] == Problem.Orders[order].Quantity;

    /// <summary>Gives the frozen routes back to the moves.</summary>
    public void Thaw()
    {
        foreach (int id in frozen.Order())
        {
            Index.Replace(null, routes[id]);
        }

        frozen.Clear();
        Array.Clear(frozenUnits);
    }

    public bool HasFrozen => frozen.Count > 0;

    public bool IsFrozen(int id) => frozen.Contains(id);

    /// <summary>A point within a move to come back to.</summary>
    public (int Changes, Sums Sums) Mark() => (journal.Count, Accounts.Sums);

    public void RollBack((int Changes, Sums Sums) mark)
    {
        for (int change = mark.Changes; change < journal.Count; change++)
        {
            (int id, Route? old) = journal[change];
            if (IsFirstChange(change, mark.Changes))
            {
                Discard(routes[id]);
                Swap(id, old);
            }
            else
            {
                Discard(old);
            }
        }

        CollectionsMarshal.SetCount(journal, mark.Changes);
        Accounts.Sums = mark.Sums;
    }

    /// <summary>Undoes the move.</summary>
    public void RollBack()
    {
        RollBack((0, committed));
        Trailers.RollBack();
        Reservations.ForgetChanges();
        EndMove();
    }

    /// <summary>Keeps the move.</summary>
    public void Commit()
    {
        for (int change = 0; change < journal.Count; change++)
        {
            (int id, Route? old) = journal[change];
            if (IsFirstChange(change, 0))
            {
                Index.Replace(old, routes[id]);
                Work += 4 + 2 * (routes[id]?.Visits.Length ?? 0);
            }

            Discard(old);
        }

        journal.Clear();
        Trailers.Commit();
        committed = Accounts.Sums;
        committedPenalty = Penalty;
        EndMove();
    }

    /// <summary>
    /// For a rebuild that will never be undone: every job tries every touched route, so they must stay few.
    /// </summary>
    public void CommitIfLarge()
    {
        if (journal.Count > Parameters.Construction.MostUncommitted)
        {
            Commit();
        }
    }

    /// <summary>Removes all routes, and takes up a goal.</summary>
    public void Clear(in Goal goal)
    {
        Commit();
        foreach (Route? route in routes)
        {
            if (route is not null)
            {
                Reservations.Book(route, -1, Prices.IsTimed);
                Discard(route);
            }
        }

        routes.Clear();
        freeIds.Clear();
        frozen.Clear();
        Array.Clear(frozenUnits);
        Reservations.Close(Closures.None);
        Index.Clear();
        Reservations.ForgetChanges();
        Prices.Aim(goal);
        Accounts.Reset();
        Commit();
        Work += Problem.Orders.Length + Problem.Sites.Length;
    }

    private bool IsFirstChange(int change, int since)
    {
        int earlier = change - 1;
        while (earlier >= since && journal[earlier].Id != journal[change].Id)
        {
            earlier--;
        }

        return earlier < since;
    }

    private void Replace(int id, Route? route)
    {
        journal.Add((id, routes[id]));
        if (!Touched.Contains(id))
        {
            touched.Add(id);
        }

        Swap(id, route);
    }

    private void Swap(int id, Route? route)
    {
        Count(routes[id], -1);
        routes[id] = route;
        Count(route, 1);
    }

    private void Count(Route? route, int sign)
    {
        if (route is not null)
        {
            Reservations.Book(route, sign, Prices.IsTimed);
            Accounts.Count(route, sign);
            int doors = Prices.IsTimed && Reservations.HasDoors ? route.Stops.Length : 0;
            Work += 2 + route.Shipments.Length / 3 + 2 * route.Movements.Count + 3 * doors;
        }
    }

    private void EndMove()
    {
        foreach (int id in touched)
        {
            if (routes[id] is null)
            {
                freeIds.Push(id);
            }
        }

        touched.Clear();
    }
}

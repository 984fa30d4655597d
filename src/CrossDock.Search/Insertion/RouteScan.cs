using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Insertion;

/// <summary>
/// Goes through the pairs of gaps on one route where a job could be loaded and unloaded. Only those whose detours
/// leave them a chance are handed to <see cref="PlaceBound"/>.
/// </summary>
internal sealed class RouteScan(Solution solution, RouteBound bound, PlaceBound placeBound, FreeTimes free)
{
    private readonly Problem problem = solution.Problem;
    private readonly Detours detours = new(solution.Rules.Roads);
    private readonly bool mindsStowage = Stowage.Applies(solution.Problem);
    private Job job = null!;
    private JobTerms terms;
    private Route route = null!;
    private double leastDetour;

    /// <summary>Whether the goods can only join the route's first stop.</summary>
    private bool onlyJoins;

    /// <summary>Whether nothing that is loaded after the goods may still be on board when they come off.</summary>
    private bool needsRear;

    private int ClassOfJob => problem.Commodities[job.Items[0].Product].Class;

    public void Begin(Job studied, in JobTerms itsTerms)
    {
        job = studied;
        terms = itsTerms;
        detours.Begin(job);
    }

    /// <summary>Takes up a route, as booked or empty. False if it has no place worth a look, on any truck.</summary>
    /// <param name="next">The route.</param>
    /// <param name="mayChangeType">Whether a larger truck could make it.</param>
    public bool Approach(Route next, bool mayChangeType)
    {
        Span<Visit> visits = next.Visits;
        Load capacity = solution.Rules.Capacity.Of(next.Type);
        onlyJoins = Loads(visits[1]) && IsOnlyLoading(next, capacity);
        solution.Work++;
        if (onlyJoins && !mayChangeType && !(visits[1].OnBoard + job.Least).FitsIn(capacity))
        {
            return false;
        }

        int otherEchelon = job.Draws ? next.Totals.Feeds : next.Totals.Draws;
        if (solution.Prices.KeepsEchelonsApart && (job.Draws != job.Feeds) && otherEchelon > 0)
        {
            return false;
        }

        double longest = bound.LongestDetour(next);
        ReadOnlySpan<Hop> hops = next.Hops;
        if (longest < 0)
        {
            return false;
        }

        route = next;
        leastDetour = detours.MeasureDeliveries(hops);
        solution.Work += 2 + hops.Length / 6;
        if (leastDetour <= longest && !onlyJoins)
        {
            leastDetour = double.MaxNative(leastDetour, detours.MeasurePickups(hops));
            solution.Work += 1 + hops.Length / 6;
        }

        return leastDetour <= longest;
    }

    /// <summary>Lists the places on the route that has been taken up, if this truck makes it.</summary>
    public void Scan(VehicleType type)
    {
        if (!bound.Turn(route, type) || leastDetour * bound.PerDistance >= bound.Reach)
        {
            return;
        }

        placeBound.BeginRoute();
        Span<Visit> visits = route.Visits;
        Load room = solution.Rules.Capacity.Of(type) - job.Least;
        int first = onlyJoins ? 1 : 0;
        int last = visits.Length - 2;
        if (job.Draws ? route.Totals.Feeds > 0 : job.Feeds && route.Totals.Draws > 0)
        {
            KeepOwnOrder(ref first, ref last);
        }

        needsRear = mindsStowage && type.Truck.RearLoaded && !problem.IsDock(job.To);
        ReadOnlySpan<double> pickups = detours.Pickups;
        double perDistance = bound.PerDistance;
        int lastPickup = onlyJoins ? Math.Min(1, last) : last;
        for (int gap = first; gap <= lastPickup; gap++)
        {
            double price = onlyJoins ? 0 : perDistance * pickups[gap];
            if (price < bound.Reach && visits[gap].OnBoard.FitsIn(room))
            {
                bool joins = Loads(visits[gap]);
                price = joins ? 0 : price + StopPrice(visits, gap, job.From, bound.PickupStopPrice);
                if (price < bound.Reach && (joins || !(CutsTrip(gap, loads: true) || LoadsTooSoon(visits[gap + 1]))))
                {
                    // Goods that stay on board past a loading at the same site would rather join that one.
                    bool goesFarther =
                        !Loads(visits[gap + 1]) && price + perDistance * detours.LeastDelivery < bound.Reach;
                    int lastGap = goesFarther ? last : gap;
                    lastGap = mindsStowage ? Math.Min(lastGap, Stowage.LastGap(route, type, ClassOfJob, gap)) : lastGap;
                    TryDeliveries(gap, joins, price, lastGap, room);
                }
            }
        }

        placeBound.EndRoute();
        solution.Work += 3 + (lastPickup - first) / 3;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Loads(in Visit visit) => visit.Site == job.From && visit.Loads;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Unloads(in Visit visit) => visit.Site == job.To && !visit.Loads && visit.Shipments > 0;

    /// <summary>
    /// A truck unloads at a dock before it loads there, unless nothing else works: the dock may be full.
    /// </summary>
    private bool LoadsTooSoon(in Visit next) =>
        next.Site == job.From && !next.Loads && next.Shipments > 0 && !job.IsLastChance;

    private bool UnloadsTooLate(in Visit before) => before.Site == job.To && before.Loads && !job.IsLastChance;

    /// <summary>
    /// Without a clock, a second loading at home would be a second round trip. With one, the site may have closed, or
    /// the first loading has room and takes no longer.
    /// </summary>
    private bool IsOnlyLoading(Route of, Load capacity) =>
        !solution.Prices.IsTimed
            ? job.From == of.Type.Home
            : of.Visits[2].Earliest > free.Close(job.From) && of.Visits[1].Latest == of.Visits[1].Earliest
                || (
                    terms.Loading == 0
                    && !mindsStowage
                    && terms.Release <= of.Visits[1].Earliest
                    && (of.Totals.Peak + job.Load).FitsIn(capacity)
                );

    /// <summary>A truck takes goods from a pool after it has brought them there, and not before.</summary>
    private void KeepOwnOrder(ref int first, ref int last)
    {
        Span<Movement> movements = CollectionsMarshal.AsSpan(route.Movements);
        bool draws = job.Draws;
        foreach (ref Shipment item in job.Items)
        {
            int pool = problem.Pool(draws ? job.From : job.To, item.Product);
            foreach (ref Movement movement in movements)
            {
                if (movement.Ledger == pool && (movement.Amount > 0) == draws)
                {
                    first = draws ? Math.Max(first, movement.Visit) : first;
                    last = draws ? last : Math.Min(last, movement.Visit - 1);
                    break;
                }
            }
        }

        solution.Work += job.Items.Length * movements.Length / 8;
    }

    private void TryDeliveries(int pickupGap, bool joinsPickup, double pickupPrice, int last, Load room)
    {
        Span<Visit> visits = route.Visits;
        ReadOnlySpan<double> deliveries = detours.Deliveries;
        double perDistance = bound.PerDistance;
        Load peak = visits[pickupGap].OnBoard;
        int passed = pickupGap;
        bool isLoaded = false;
        int gap = pickupGap;
        for (; gap <= last; gap++)
        {
            bool sharesGap = gap == pickupGap && !joinsPickup;
            double price = sharesGap
                ? perDistance * detours.Both(route.Hops, gap) + bound.PickupStopPrice
                : perDistance * deliveries[gap] + pickupPrice;
            if (price >= bound.Reach || (gap > pickupGap && Unloads(visits[gap])))
            {
                continue;
            }

            bool joins = Unloads(visits[gap + 1]);
            if (!joins && (sharesGap ? IsBetweenRoundTrips(visits, gap) : CutsTrip(gap, loads: false)))
            {
                continue;
            }

            if (!joins && !sharesGap && UnloadsTooLate(visits[gap]))
            {
                continue;
            }

            if (needsRear && route.Stows[joins ? gap + 1 : gap].Top > pickupGap)
            {
                continue;
            }

            if (!joins && price + StopPrice(visits, gap, job.To, bound.DeliveryStopPrice) >= bound.Reach)
            {
                continue;
            }

            while (passed < gap)
            {
                peak = Load.Max(peak, visits[++passed].OnBoard);
            }

            isLoaded = peak.FitsIn(room) && (isLoaded || placeBound.Load(pickupGap, joinsPickup));
            if (!isLoaded || !placeBound.Unload(gap, joins, peak))
            {
                break;
            }
        }

        solution.Work += 3 + (gap - pickupGap) / 4;
    }

    /// <summary>
    /// Whether a stop would send the truck through a dock in the middle of a trip, which is seldom worth a look.
    /// </summary>
    private bool CutsTrip(int gap, bool loads) =>
        detours.GoesRound(route.Hops, gap, loads)
        && route.Visits[gap + 1].Drive.Count == 1
        && gap > 0
        && !problem.IsDock(route.Visits[gap].Site)
        && !problem.IsDock(route.Visits[gap + 1].Site)
        && !job.IsLastChance
        && !solution.Rules.Roads.AreSomeMissing;

    /// <summary>
    /// Without a clock, a trip that begins and ends where the truck is empty and at home is a route of its own.
    /// </summary>
    private bool IsBetweenRoundTrips(Span<Visit> visits, int gap) =>
        !solution.Prices.IsTimed
        && !route.IsEmpty
        && visits[gap].OnBoard.Size < Grace.Amount * job.Least.Size
        && !solution.Problem.Instance.Rules.Backhaul
        && problem.Docks.Length == 1;

    /// <summary>A new stop adds a leg too, unless the truck is at its site anyway.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double StopPrice(Span<Visit> visits, int gap, int site, double forTheTime) =>
        bound.PerLeg > 0 && visits[gap].Site != site && visits[gap + 1].Site != site && visits[gap + 1].Drive.Count == 1
            ? forTheTime + bound.PerLeg
            : forTheTime;
}

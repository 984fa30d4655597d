using CrossDock.Model;
using CrossDock.Planning.Replanning;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// The part of a day that is left to time, in the terms of its own instance: all of it, or the rest of one under way.
/// </summary>
internal sealed class RetimingScope
{
    /// <summary>In minutes. Given routes may pass any limit, so that a fault can say by how much.</summary>
    private const double Leeway = 1e9;

    private readonly RuleBook rules;
    private readonly ObjectiveTable objectives;
    private readonly RemainingDay? remaining;

    public RetimingScope(InstanceIndex index, RemainingDay? remaining = null)
    {
        this.remaining = remaining;
        rules = new(new(index, remaining, Leeway));
        objectives = new(rules);
    }

    public Problem Problem => rules.Problem;

    public InstanceIndex Index => Problem.Index;

    /// <summary>First come, first served. A truck under way drives home even if it has no route.</summary>
    /// <param name="horizon">No saving is worth a day that ends later than this.</param>
    public Timetable Time(IReadOnlyList<SheetRoute> routes, EarlierTimes earlier, double horizon)
    {
        IEnumerable<SheetRoute> idle = remaining?.Origins.Keys.Select(truck => new SheetRoute(truck, [])) ?? [];
        GivenTour[] tours = [.. routes.UnionBy(idle, route => route.Truck).Select(earlier.Given)];
        return new(new(rules, objectives, horizon), tours, earlier.Slots, earlier.AreExact);
    }

    /// <summary>The whole day, of which only the trucks and the trailers count.</summary>
    /// <param name="earlier">The whole plan that the exact times are from.</param>
    public Plan Whole(Timetable timetable, Plan? earlier)
    {
        IReadOnlyList<Tour> timed = remaining?.Join(timetable.NewTours()) ?? timetable.NewTours();
        HashSet<string> used = [.. timetable.Parties.OfType<TruckParty>().Select(truck => truck.Given.Tour.Truck)];
        IEnumerable<Tour> kept = earlier?.Trucks.Where(tour => used.Contains(tour.Truck)) ?? [];
        IEnumerable<Tour> tours = Index
            .Instance.Trucks.SelectMany(truck => truck.Names())
            .Join(timed.UnionBy(kept, tour => tour.Truck), name => name, tour => tour.Truck, (_, tour) => tour);
        return new(1, new Dictionary<Objective, double>(), [.. tours])
        {
            Trailers = remaining?.Join(timetable.Slots()) ?? timetable.Slots(),
        };
    }

    /// <summary>Of a truck's day through these stops, with a missing road counted as a long one.</summary>
    public double MinutesOfDriving(string truck, IEnumerable<SheetStop> stops)
    {
        VehicleType type = Problem.TypeOf(truck);
        int[] sites = [type.Start, .. stops.Select(stop => Index.SiteNumbers[stop.Site]), type.End];
        return sites
            .Zip(sites.Skip(1), (from, to) => rules.Roads.Onward(type, from, mustLeave: false, to))
            .Sum(drive => drive.Minutes + drive.Warp);
    }

    /// <summary>Whether a truck can go on with these stops from where it is.</summary>
    public bool MayBegin(string truck, IReadOnlyList<SheetStop> stops)
    {
        if (remaining?.Origins.GetValueOrDefault(truck) is not { } origin)
        {
            return true;
        }

        SheetStop? first = stops.Skip(stops is [{ IsCargo: true }, ..] ? 1 : 0).FirstOrDefault();
        return first is null
            || Index.SiteNumbers[first.Site] != origin.Anchor
            || (first.Action == Files.TripAction.Load ? origin.MayLoadFirst : origin.MayUnloadFirst);
    }
}

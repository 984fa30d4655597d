using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search.Timetabling;

namespace CrossDock.Reports;

/// <summary>A plan of a re-planned day, of which only what comes after the moment of the re-plan can be edited.</summary>
internal sealed class DayUnderWay
{
    private (string[] Turning, RestOfDay Remainder, InstanceIndex Index, FixedRoutes Timetable)? last;

    /// <exception cref="BadInputException">The instance contradicts the past.</exception>
    public DayUnderWay(InstanceIndex index, Replanned replanned, Plan plan)
    {
        // The delays that the re-plan was told of are on the legs that leave the past; a truck without such a leg has only its hold.
        double? Delay(Plan of, string truck) =>
            of.Trucks.FirstOrDefault(tour => tour.Truck == truck)?.Stops.ElementAtOrDefault(replanned.StopsDone(truck))?.Delay;
        TruckProgress[] late =
        [
            .. from hold in replanned.Holds.DistinctBy(hold => hold.Truck)
               let delay = Delay(plan, hold.Truck) - (Delay(replanned.Driven, hold.Truck) ?? 0) ?? hold.Until - replanned.Now
               where delay > 0 && index.TrucksByName.ContainsKey(hold.Truck)
               select new TruckProgress(hold.Truck) { Delay = delay },
        ];
        Front driven = new("", [], [replanned.Driven]) { Recommended = replanned.Driven.Id, Replanned = replanned };
        (Plan, Situation) = (plan, new(index, new(replanned.Now) { Progress = late }, driven));
    }

    public Plan Plan { get; }

    public Situation Situation { get; }

    /// <summary>A truck on the road turns off it if its rows go on elsewhere.</summary>
    public Stage StageOf(PastRows rows)
    {
        ILookup<string, TripRow> byTruck = rows.ToCome.ToLookup(row => row.Truck);
        InstanceIndex whole = Situation.Index;
        string[] turning =
        [
            .. from truck in Situation.Trucks
               where truck.IsOnRoad && byTruck[truck.Name].FirstOrDefault()?.To != truck.Ahead[0].Site
               where whole.SiteNumbers.ContainsKey(truck.Ahead[0].Site) && whole.Site(truck.Ahead[0].Site).Kind != SiteKind.Dock
               select truck.Name,
        ];
        if (last?.Turning.SequenceEqual(turning) != true)
        {
            RestOfDay made = new(Situation, new(turning, []) { ReturnsNothing = true });
            InstanceIndex own = new(made.Instance);
            last = (turning, made, own, new(own, made));
        }

        (_, RestOfDay rest, InstanceIndex index, FixedRoutes timetable) = last.Value;
        IEnumerable<TripRow> cargo = rest.Positions
            .SelectMany(position => TripSheet.Of([new(position.State.Name, [rest.Loading(position)])]).Rows)
            .Select((row, place) => row with { Number = -1 - place });
        Tour[] planned = [.. rest.Cut(Plan).Select(tour => AsEarlier(tour, rest))];
        return new(index, timetable, Plan with { Trucks = planned }, SheetRoute.Of(cargo.Concat(rows.ToCome), index)) { Rest = rest };
    }

    /// <summary>A sheet has no row for where an empty truck is, and the rests on a leg being driven are not the timetable's.</summary>
    private Tour AsEarlier(Tour tour, RestOfDay rest)
    {
        if (rest.Positions.FirstOrDefault(each => each.State.Name == tour.Truck) is not { } position)
        {
            return tour;
        }

        string home = Situation.Index.HomeOf(position.State.Truck);
        Stop Plain(Stop stop, int place) => place == 0 && stop.Load is [] ? stop with { Site = home }
            : place == 1 && position.Drives ? stop with { Breaks = [] } : stop;
        return tour with { Stops = [.. tour.Stops.Select(Plain)] };
    }
}

using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Replanning;
using CrossDock.Search.Timetabling;

namespace CrossDock.Planning.Retiming;

/// <summary>A plan of a re-planned day, of which only what comes after the moment of the re-plan can be edited.</summary>
internal sealed class DayUnderWay
{
    private readonly RestOfDay rest;
    private readonly InstanceIndex index;

    /// <exception cref="BadInputException">The instance contradicts the past.</exception>
    public DayUnderWay(InstanceIndex whole, Replanned replanned, Plan plan)
    {
        Plan = plan;
        Situation = new(whole, replanned.Reports.Count > 0 ? replanned : WithDelays(replanned, plan));
        rest = new(Situation, new(Leeway: 0) { Granted = plan.Overruns });
        index = new(rest.Instance);
    }

    public Plan Plan { get; }

    public Situation Situation { get; }

    private FixedRoutes Timetable => field ??= new(index, rest);

    /// <summary>
    /// A truck on the road turns off it if its rows go on elsewhere. Limits may be passed as far as the plan does.
    /// </summary>
    public Stage StageOf(PastRows rows)
    {
        IEnumerable<TripRow> cargo = rest.Positions
            .SelectMany(position => TripSheet.Of([new(position.State.Name, [rest.Loading(position)])]).Rows)
            .Select((row, place) => row with { Number = -1 - place });
        Tour[] planned = [.. rest.Cut(Plan).Select(AsEarlier)];
        return new(index, Timetable, Plan with { Trucks = planned },
            SheetRoute.Of(cargo.Concat(rows.ToCome), index))
        { Rest = rest };
    }

    /// <summary>
    /// A front without reports has its delays only on the legs that leave the past; a truck without such a leg has only
    /// its hold.
    /// </summary>
    private static Replanned WithDelays(Replanned replanned, Plan plan)
    {
        double? Delay(Plan of, string truck) =>
            of.Trucks.FirstOrDefault(
                tour => tour.Truck == truck)?.Stops.ElementAtOrDefault(replanned.StopsDone(truck))?.Delay;
        return replanned with
        {
            Holds =
            [
                .. from hold in replanned.Holds
                   let delay = Delay(plan, hold.Truck) - (Delay(replanned.Driven, hold.Truck) ?? 0)
                       ?? hold.Until - replanned.Now
                   select hold with { Delay = Math.Max(0, delay) },
            ],
        };
    }

    /// <summary>A sheet has no row for where an empty truck is.</summary>
    private Tour AsEarlier(Tour tour) => rest.Origins.ContainsKey(tour.Truck) && tour.Stops[0].Load is []
        ? tour with
        {
            Stops = [tour.Stops[0] with { Site = index.HomeOf(index.TrucksByName[tour.Truck]) },
            .. tour.Stops.Skip(1)]
        }
        : tour;
}

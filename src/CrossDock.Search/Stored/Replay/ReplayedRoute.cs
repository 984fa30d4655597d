using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Stored;

/// <summary>One truck's stops, between one for its departure and one for the end of its day.</summary>
internal sealed class ReplayedRoute
{
    private readonly VehicleType type;
    private readonly Rests rests;
    private Spell spell;
    private double toDrive;

    /// <param name="handling">The minutes of all its stops.</param>
    public ReplayedRoute(RuleBook rules, int vehicle, IReadOnlyList<ReplayedStop> work, double handling)
    {
        Vehicle = vehicle;
        type = rules.Problem.TypeOf(vehicle);
        rests = rules.Shifts[type.Number].Rests;
        spell = rules.Shifts[type.Number].Spell;
        int end =
            type.End != Problem.None ? type.End
            : work is [.., var last] ? last.Site
            : type.Start;
        Stops = [new(type.Start, loads: false, [], 0), .. work, new(end, loads: false, [], 0)];
        foreach ((int place, ReplayedStop stop) in Stops.Index())
        {
            stop.Route = this;
            stop.Place = place;
            if (place > 0)
            {
                bool mustLeave = !stop.IsLast && (stop.Previous.Loads || !stop.Loads);
                stop.Drive = rules.Roads.Between(type, stop.Previous.Site, mustLeave, stop.Site);
                toDrive += stop.Drive.Minutes;
            }
        }

        WorkLeft = toDrive + handling;
        Stops[0].Start = work.Count == 0 && type.Origin?.EndsAt is { } ended ? ended : type.Truck.From;
    }

    public int Vehicle { get; }

    public bool IsUnderWay => type.Origin is not null;

    public ReplayedStop[] Stops { get; }

    /// <summary>The driving and handling that is still to come.</summary>
    public double WorkLeft { get; private set; }

    /// <summary>Drives on from the stop before, which must be timed, and returns the arrival.</summary>
    public double DriveTo(ReplayedStop stop)
    {
        WorkLeft -= stop.Previous.Minutes + stop.Drive.Minutes;
        toDrive -= stop.Drive.Minutes;
        stop.Travel = stop.Drive.Minutes;
        if (rests.Apply)
        {
            RestWhileWaiting(stop.Previous, toDrive + stop.Drive.Minutes);
            stop.Rests = rests.Drive(ref spell, stop.Drive.Minutes);
            stop.RestsEarly = stop.RestsBefore && spell.Driven > 0 && rests.Within(spell, toDrive) > 0;
            stop.Travel += (stop.Rests + (stop.RestsEarly ? 1 : 0)) * rests.Length;
        }

        return stop.Previous.Depart + stop.Travel;
    }

    /// <summary>In the search's own form, at the times that have been settled.</summary>
    public Route ToRoute()
    {
        Route route = new Route(type).Reset(type);
        route.Vehicle = Vehicle;
        List<Shipment> cargo = [];
        foreach (ReplayedStop stop in Stops)
        {
            int number =
                stop.IsFirst ? 0
                : stop.IsLast ? route.Visits.Length - 1
                : route.Append(new(stop.Site, stop.Loads));
            ref Visit visit = ref route.Visits[number];
            visit.From = stop.IsFirst ? Visit.Unmeasured : stop.Previous.Site;
            visit.Drive = stop.Drive;
            visit.Rests = stop.Rests + (stop.RestsEarly ? 1 : 0);
            visit.Start = stop.Settled;
            visit.Minutes = stop.Minutes;
            foreach (GoodsLine line in stop.Lines)
            {
                if (stop.Loads)
                {
                    cargo.Add(new(line.Product, Problem.None, Problem.None, line.Units) { Pickup = number });
                }
                else
                {
                    route.Unload(cargo, line.Product, line.Units, number, order: Problem.None);
                }
            }
        }

        return route;
    }

    /// <summary>Only now is it known how long the driver waited there.</summary>
    private void RestWhileWaiting(ReplayedStop stop, double driving)
    {
        if (
            !stop.IsFirst
            && !stop.RestsEarly
            && stop.Start - stop.Previous.Depart - stop.Travel >= rests.Length
            && rests.SaveOne(spell, driving, toHandle: 0)
        )
        {
            stop.Travel += rests.Length;
            stop.RestsEarly = true;
        }

        spell = stop.RestsEarly ? default : spell;
    }
}

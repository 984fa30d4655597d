using System.Runtime.InteropServices;
using CrossDock.Model;

namespace CrossDock.Search;

internal enum Activity
{
    /// <summary>A call at a dock that handles nothing.</summary>
    Pass,
    LoadAtDock,

    /// <summary>At a supplier or a customer.</summary>
    Serve,
    UnloadAtDock,
}

/// <summary>A stop of the exact timetable. A truck's stops stand next to each other, from a pass at its home to another.</summary>
internal struct TimedStop
{
    public Activity Activity;
    public int Vehicle, Trip, Visit, Site;
    public bool IsFirst, IsLast, HasClaimed;

    /// <summary>From the stop before.</summary>
    public double Travel;
    public double Minutes;

    /// <summary>When the truck is there, the site is open and the goods are ready; only a door or storage can still hold it up.</summary>
    public double Ready;

    /// <summary>When it next asks to be served.</summary>
    public double Attempt;
    public double Start;

    /// <summary>The stop that had its door before it.</summary>
    public int DoorPrevious;

    /// <summary>The next stop that is waiting for the same thing.</summary>
    public int NextParked;

    /// <summary>Its range in <see cref="DockLedger.Links"/>.</summary>
    public int FirstLink, LinkCount;

    /// <summary>Violation from being served although goods or storage were lacking.</summary>
    public double Forced;

    public readonly double Depart => Start + Minutes;
}

/// <summary>Lays a draft's trips out as the stops that its trucks really make, and sums the objectives that need no times.</summary>
internal sealed class Itinerary(Draft draft)
{
    private readonly Problem problem = draft.Problem;
    private readonly List<TimedStop> stops = new(256);
    private readonly bool[] isDockUsed = new bool[draft.Problem.Docks.Length];
    private readonly bool[] isUnloaded = new bool[draft.Problem.Commodities.Length];
    private Outcome totals;
    private double distance;
    private int legs;

    public Span<TimedStop> Stops => CollectionsMarshal.AsSpan(stops);

    public Outcome LayOut()
    {
        stops.Clear();
        Array.Clear(isDockUsed);
        totals = default;
        for (Vehicle? vehicle = draft.Fleet.NextUsed(null); vehicle is not null; vehicle = draft.Fleet.NextUsed(vehicle))
        {
            LayOut(vehicle);
        }

        for (int dock = 0; dock < isDockUsed.Length; dock++)
        {
            totals[Objective.Cost] += isDockUsed[dock] ? problem.Places[problem.Docks[dock]].OpenCost : 0;
        }

        totals[Objective.WorkTime] += totals.TransferMinutes;
        return totals;
    }

    private void LayOut(Vehicle vehicle)
    {
        ReadOnlySpan<int> ids = CollectionsMarshal.AsSpan(vehicle.Trips);
        (distance, legs) = (0, 0);
        int first = stops.Count;
        stops.Add(new() { Vehicle = vehicle.Number, Trip = ids[0], Site = vehicle.Type.Home, IsFirst = true, DoorPrevious = Problem.None });
        foreach (int id in ids)
        {
            Trip trip = draft.Trips[id];
            if (trip.Times.Loading >= 0)
            {
                Add(vehicle, Activity.LoadAtDock, id, 0, trip.Origin, trip.Times.Loading);
            }
            else if (Stops[^1].Activity == Activity.Serve)
            {
                Add(vehicle, Activity.Pass, id, 0, Junction(Stops[^1].Site, trip.Visits[1].Site, vehicle), 0);
            }

            Span<Visit> visits = trip.Visits;
            for (int index = 1; index < visits.Length - 1; index++)
            {
                if (!problem.AllowsDirect && index > 1 && index == trip.Totals.SupplierCount + 1)
                {
                    Add(vehicle, Activity.Pass, id, 0, problem.Map.DockBetween(visits[index - 1].Site, visits[index].Site), 0);
                }

                Add(vehicle, Activity.Serve, id, index, visits[index].Site, visits[index].Minutes);
            }

            if (trip.Times.Unloading >= 0)
            {
                Add(vehicle, Activity.UnloadAtDock, id, visits.Length - 1, trip.Terminus, trip.Times.Unloading);
                CountTransfers(trip);
            }
        }

        Add(vehicle, Activity.Pass, ids[^1], 0, vehicle.Type.Home, 0);
        Stops[^1].IsLast = true;
        Truck truck = vehicle.Type.Truck;
        totals[Objective.Cost] += distance * truck.CostPerDistance + legs * truck.CostPerLeg + truck.FixedCost;
        totals[Objective.Legs] += legs;
        totals[Objective.Trucks]++;
        draft.Work += stops.Count - first;
    }

    /// <summary>Between two trips a truck must call at a dock. With nothing to handle there, it takes the quickest that it may.</summary>
    private int Junction(int from, int to, Vehicle vehicle)
    {
        int best = vehicle.Type.Home;
        foreach (int dock in problem.Docks)
        {
            bool isAllowed = problem.Places[dock].OpenCost == 0 || draft.IsOpen(dock) || draft.Hurries[vehicle.Number] == 1;
            best = isAllowed && problem.Map.TimeVia(from, dock, to) < problem.Map.TimeVia(from, best, to) ? dock : best;
        }

        return best;
    }

    private void Add(Vehicle vehicle, Activity activity, int trip, int visit, int site, double minutes)
    {
        int from = Stops[^1].Site;
        if (draft.Hurries[vehicle.Number] == 1 && problem.Map.DockBetween(from, site) is var dock
            && problem.Map.TimeVia(from, dock, site) < problem.Map.Times.From[from][site] - Timetable.Grace)
        {
            Append(vehicle, Activity.Pass, trip, 0, dock, 0);
        }

        Append(vehicle, activity, trip, visit, site, minutes);
    }

    private void Append(Vehicle vehicle, Activity activity, int trip, int visit, int site, double minutes)
    {
        int from = Stops[^1].Site;
        double travel = problem.Map.Times.From[from][site] * vehicle.Type.Pace;
        distance += problem.Map.Distances.From[from][site];
        legs += from == site ? 0 : 1;
        totals[Objective.WorkTime] += travel + minutes;
        if (activity != Activity.Serve)
        {
            isDockUsed[problem.Places[site].DockNumber] = true;
        }

        stops.Add(new()
        {
            Activity = activity,
            Vehicle = vehicle.Number,
            Trip = trip,
            Visit = visit,
            Site = site,
            Travel = travel,
            Minutes = minutes,
            DoorPrevious = Problem.None,
        });
    }

    private void CountTransfers(Trip trip)
    {
        foreach (ref Parcel parcel in trip.Parcels)
        {
            if (parcel.IsInbound && parcel.Kept < parcel.Quantity)
            {
                Commodity commodity = problem.Commodities[parcel.Product];
                totals[Objective.Cost] += (parcel.Quantity - parcel.Kept) * commodity.TransferCost;
                totals.TransferMinutes += isUnloaded[parcel.Product] ? 0 : commodity.TransferTime;
                isUnloaded[parcel.Product] = true;
            }
        }

        foreach (ref Parcel parcel in trip.Parcels)
        {
            isUnloaded[parcel.Product] = false;
        }
    }
}

using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Scheduling;

/// <summary>
/// Hands what an exact timetable has shown back to a committed solution, for the next moves to be estimated by:
/// the queues and rests that held each stop up, and when goods are ready and needed at each pool.
/// </summary>
internal sealed class Feedback(Solution solution, Timetable timetable)
{
    private readonly Problem problem = solution.Problem;
    private readonly List<double> latestStarts = new(256);

    public void Apply()
    {
        Span<TimedStop> stops = timetable.Stops;
        bool hasPools = false;
        for (int number = 0; number < stops.Length; number++)
        {
            ref TimedStop stop = ref stops[number];
            if (stop.IsFirst)
            {
                solution.Fleet.Days[stop.Vehicle].Rested = 0;
            }
            else if (!stop.IsLast)
            {
                hasPools |= NoteDelay(stop);
            }
        }

        foreach (ref TimedStop stop in stops)
        {
            if (stop.Start > stop.Ready && stop.DoorPrevious != Problem.None)
            {
                ref TimedStop blocker = ref stops[stop.DoorPrevious];
                solution.Trips[blocker.Trip].Visits[blocker.Visit].HoldsUpFrom = Math.Max(float.Epsilon, (float)stop.Ready);
            }
        }

        if (hasPools)
        {
            SetHandovers(stops);
        }

        solution.Work += (hasPools ? 8 : 3) * stops.Length + 6 * timetable.Ledger.Links.Length;
        solution.Estimate();
    }

    /// <summary>Returns whether the stop's trip has to do with a pool.</summary>
    private bool NoteDelay(in TimedStop stop)
    {
        Trip trip = solution.Trips[stop.Trip];
        ref Visit visit = ref trip.Visits[stop.Visit];
        float delay = (float)(stop.Start - stop.Ready + stop.Travel - stop.Driving);
        delay = delay > Rules.Shift.Grace ? delay : 0;
        solution.DayOf(trip).Rested += stop.Travel - stop.Driving;
        if (delay != visit.Delay || stop.Window != visit.Window)
        {
            (visit.Delay, visit.Window) = (delay, stop.Window);
            solution.Retime(trip);
        }

        visit.HoldsUpFrom = 0;
        trip.Totals.Start = stop.Visit == 1 ? (float)stop.Start : trip.Totals.Start;
        return trip.Draws || trip.Feeds;
    }

    /// <summary>
    /// Goes backwards through the day, finding how late each stop could start, and so how late goods may reach each loading.
    /// </summary>
    private void SetHandovers(Span<TimedStop> stops)
    {
        CollectionsMarshal.SetCount(latestStarts, stops.Length);
        Span<double> latest = CollectionsMarshal.AsSpan(latestStarts);
        latest.Fill(double.PositiveInfinity);
        foreach (int id in solution.Trips.Index.All)
        {
            Forget(solution.Trips[id]);
        }

        for (int place = stops.Length - 1; place >= 0; place--)
        {
            int number = timetable.Order[place];
            ref TimedStop stop = ref stops[number];
            double depart = stop.IsLast
                ? double.MinNative(solution.Prices.Horizon, solution.Rules.Shifts[solution.Fleet.Days[stop.Vehicle].Type.Number].Until)
                : latest[number + 1] - stops[number + 1].Travel;
            double start = double.MinNative(depart, double.MinNative(latest[number], OwnLimit(stop))) - stop.Minutes;
            latest[number] = start < stop.Start ? start - (stop.Start - stop.Ready) : start;
            foreach (Link link in timetable.Ledger.LinksOf(stop))
            {
                // Goods that are there before the truck is are never the cause of its being late.
                double needed = double.MaxNative(latest[number], stops[number - 1].Depart + stop.Travel) - link.TransferTime;
                ref TimedStop unloading = ref stops[link.UnloadStop];
                latest[link.UnloadStop] = double.MinNative(latest[link.UnloadStop], needed);
                Trip feeder = solution.Trips[unloading.Trip], consumer = solution.Trips[stop.Trip];
                Need(ref feeder.Parcels[link.UnloadParcel], needed, consumer);
                Provide(ref consumer.Parcels[link.LoadParcel], unloading.Depart + link.TransferTime, feeder);
            }

            if (stop.Visit == 1 && solution.Trips[stop.Trip].Totals.KeepsAtStart)
            {
                NoteKept(stops[number - 1], solution.Trips[stop.Trip], latest[number]);
            }
        }
    }

    /// <summary>Kept goods have no link; they get the times that would hold if the two trips were parted.</summary>
    private void NoteKept(in TimedStop unloading, Trip consumer, double latestStart)
    {
        Trip feeder = solution.Trips[unloading.Trip];
        foreach (ref Parcel parcel in feeder.Parcels)
        {
            if (parcel.KeptAtDelivery > 0)
            {
                Need(ref parcel, double.MaxNative(latestStart - problem.Commodities[parcel.Product].TransferTime, unloading.Depart),
                    consumer);
            }
        }

        foreach (ref Parcel parcel in consumer.Parcels)
        {
            if (parcel.KeptAtPickup > 0)
            {
                bool isWhole = parcel.KeptAtPickup == parcel.Quantity;
                Provide(ref parcel, unloading.Depart + (isWhole ? problem.Commodities[parcel.Product].TransferTime : 0), feeder);
            }
        }
    }

    private static void Need(ref Parcel parcel, double time, Trip consumer) => parcel.Needed =
        new(double.MinNative(parcel.Needed.Time, time), float.MinNative(parcel.Needed.PartnerStart, consumer.Totals.Start), consumer.Id);

    private static void Provide(ref Parcel parcel, double time, Trip feeder) => parcel.Ready =
        new(double.MaxNative(parcel.Ready.Time, time), float.MaxNative(parcel.Ready.PartnerStart, feeder.Totals.Start), feeder.Id);

    private void Forget(Trip trip)
    {
        if (trip.Draws || trip.Feeds)
        {
            foreach (ref Parcel parcel in trip.Parcels)
            {
                parcel.Ready = parcel.Draws ? Handover.ReadyAt(0) : parcel.Ready;
                parcel.Needed = parcel.Feeds ? Handover.NeededBy(double.PositiveInfinity) : parcel.Needed;
            }

            solution.Retime(trip);
        }
    }

    private double OwnLimit(in TimedStop stop)
    {
        if (!stop.Handles)
        {
            return double.PositiveInfinity;
        }

        double close = solution.Rules.Hours.Of(stop.Site)[stop.Window].Close;
        return problem.IsDock(stop.Site) ? close : double.MinNative(close, solution.Trips[stop.Trip].Visits[stop.Visit].Needed);
    }
}

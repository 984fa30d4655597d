using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Scheduling;

/// <summary>Turns trips into bookings, and pairs what they take from pools with what others bring, as the timetable would.</summary>
internal sealed class BookingBuilder
{
    private readonly Solution solution;
    private readonly Problem problem;
    private readonly PoolLedger ledger;
    private readonly Dictionary<int, DoorBook> doors = [];
    private readonly List<Booking> built = [];

    /// <summary>Times are multiples of this power of two, so that sums and mirror images of them are exact.</summary>
    private readonly double grain;

    private BookingBuilder(Solution solution, List<Trip> trips)
    {
        (this.solution, problem, ledger) = (solution, solution.Problem, new(solution.Problem));
        double transferTime = problem.Commodities.Max(commodity => commodity.TransferTime);
        double longestDay = trips.Sum(trip => Opens(trip) + trip.RoundTripMinutes + transferTime);
        grain = Math.ScaleB(1, Math.ILogB(1 + longestDay) - 48);
        ledger.Reset();
    }

    /// <summary>In the trips' order, except that each comes after those that it waits for.</summary>
    public static List<Booking> Build(Solution solution, IEnumerable<Trip> trips)
    {
        List<Trip> waiting = [.. trips];
        BookingBuilder builder = new(solution, waiting);

        // Trips that wait for each other in a circle are added without their goods, and the timetable then rejects the plan.
        for (bool insists = false; waiting.Count > 0;)
        {
            insists = waiting.RemoveAll(trip => builder.TryAdd(trip, insists)) == 0;
        }

        return builder.built;
    }

    private bool TryAdd(Trip trip, bool insists)
    {
        solution.Work += 100 + 20 * (trip.Count + trip.Parcels.Length);
        IEnumerable<int> visits = Enumerable.Range(1, trip.Draws ? trip.Count : 0);
        TimedStop[] stops = [.. visits.Select(visit => new TimedStop { Site = trip.Visits[visit].Site, Visit = visit })];
        if (!insists && Array.Exists(stops, stop => ledger.Lacking(trip, stop) != Problem.None))
        {
            return false;
        }

        Booking booking = Measure(trip);
        foreach (ref TimedStop stop in stops.AsSpan())
        {
            ledger.Claim(trip, ref stop);
            foreach (Link link in ledger.LinksOf(stop))
            {
                booking.WaitFor(built[link.UnloadStop], Rounded(link.TransferTime));
            }
        }

        for (int number = 0; number < trip.Parcels.Length; number++)
        {
            if (trip.Parcels[number] is { Feeds: true } parcel)
            {
                ledger.Deposit(problem.Pool(trip.Visits[parcel.Delivery].Site, parcel.Product), parcel.Quantity, 0, built.Count, number);
            }
        }

        built.Add(booking);
        return true;
    }

    private Booking Measure(Trip trip)
    {
        List<DoorCall> calls = [];
        double lead = 0;
        for (int index = 1; index <= trip.Count; index++)
        {
            ref Visit visit = ref trip.Visits[index];
            lead += visit.Drive.Minutes;
            if (visit.FullMinutes > 0 && problem.Sites[visit.Site].DoorLimit is { } limit && limit < problem.VehicleNames.Length)
            {
                DoorBook book = CollectionsMarshal.GetValueRefOrAddDefault(doors, visit.Site, out _) ??= new(limit);
                calls.Add(new(book, index, Rounded(lead), Rounded(visit.FullMinutes)));
                lead = 0;
            }
            else
            {
                lead += visit.FullMinutes;
            }
        }

        return new(trip, Rounded(Opens(trip)), [.. calls], Rounded(lead + trip.Visits[^1].Drive.Minutes));
    }

    /// <summary>The first start at which the shift has begun, and the trip waits for no site to open.</summary>
    private double Opens(Trip trip)
    {
        (double opens, double elapsed) = (trip.Type.Truck.From, 0);
        foreach (ref Visit visit in trip.Stops)
        {
            elapsed += visit.Drive.Minutes;
            opens = visit.Parcels == 0 ? opens : Math.Max(opens, solution.Rules.Hours.Of(visit.Site)[0].Open - elapsed);
            elapsed += visit.FullMinutes;
        }

        return opens;
    }

    private double Rounded(double minutes) => Math.Ceiling(minutes / grain) * grain;
}

namespace CrossDock.Search;

/// <summary>The best new trip for a job.</summary>
/// <param name="ExpectedLoad">What it can hope to carry by the end of the move.</param>
internal readonly record struct NewTrip(Offer Offer, double ExpectedLoad, double Foresight)
{
    public static readonly NewTrip None = new(new() { Price = double.PositiveInfinity, Room = 1 }, 1, 0);

    /// <summary>What a volume is charged for as many such trips as it needs.</summary>
    public double PriceFor(double volume)
    {
        double trips = Math.Max(1, Math.Ceiling((volume - Problem.Hair) / Offer.Room));
        return Offer.Price * (trips - Foresight * Math.Max(0, trips - volume / ExpectedLoad));
    }
}

/// <summary>Chooses the truck for a trip, and the trip's place in that truck's day.</summary>
internal sealed class Dispatcher(Draft draft, Tactics tactics, JobTiming timing, Rng rng)
{
    private const int MostTypes = 16;
    private const int MostVehicles = 8;
    private const int MostSlots = 6;

    /// <summary>Far above any real price, which is about 1 a leg.</summary>
    private const double ShunPrice = 1e7;

    /// <summary>
    /// Per minute, relative to a violation: among places that cost the same, the one that wastes the least of the day wins.
    /// </summary>
    private const double TieBreak = 1e-7;

    private readonly Problem problem = draft.Problem;
    private readonly Pricing pricing = draft.Pricing;
    private readonly Trip blank = new(Problem.None, draft.Problem);

    /// <summary>
    /// Types are compared by price for each unit of expected load. None if no new trip could be charged under <paramref name="bound"/>.
    /// </summary>
    public NewTrip Quote(Job job, double expectedLoad, double bound)
    {
        bool isOutbound = job.Kind == JobKind.Outbound, isInbound = job.Kind == JobKind.Inbound;
        Shape shape = new(
            Origin: isOutbound ? job.From : Problem.None,
            First: isOutbound ? job.To : job.From,
            Last: isInbound ? job.From : job.To,
            Terminus: isInbound ? job.To : Problem.None,
            Legs: isOutbound || isInbound ? 2 : 3,
            InnerLength: isOutbound || isInbound ? 0 : pricing.Lengths.From[job.From][job.To]);
        Calls calls = new(isOutbound ? 0 : 1, !isOutbound, 1, !isInbound);
        double stops = pricing.PerWorkMinute * (problem.Places[job.From].StopTime + problem.Places[job.To].StopTime);
        (NewTrip best, double bestRank) = (NewTrip.None, double.PositiveInfinity);
        int offset = rng.Next(problem.Types.Length);
        for (int step = 0; step < problem.Types.Length && (step < MostTypes || double.IsInfinity(Math.Min(bound, bestRank))); step++)
        {
            VehicleType type = problem.Types[(offset + step) % problem.Types.Length];
            double load = Math.Min(type.Capacity, expectedLoad);
            double price = Price(shape, type, job.Volume) + stops;
            double leastShare = 1 - tactics.Foresight * (1 - Math.Min(1, job.SmallestUnit / load));
            double ceiling = Math.Min(bestRank * load, bound / leastShare);
            if (type.Capacity + Problem.Hair < job.SmallestUnit || price >= ceiling)
            {
                continue;
            }

            Request request = new(pricing.IsTimed ? Blank(shape, type) : blank, job, calls, job.FeederStart, job.ConsumerStart);
            Place place = BestPlace(request, type, ceiling - price);
            if (place.Vehicle != Problem.None)
            {
                Offer offer = new(Problem.None, place.Vehicle, place.Slot, calls, type.Capacity, price + place.Price);
                best = new(offer, load, tactics.Foresight);
                bestRank = best.Offer.Price / load;
            }
        }

        return best;
    }

    /// <summary>Puts a trip that is on no truck on the best one that can carry it, of one type if that is given.</summary>
    public void Dispatch(Trip trip, VehicleType? only = null)
    {
        Shape shape = ShapeOf(trip);
        draft.Forecast.Refresh();
        draft.Forecast.OnBoard.Settle(draft.Trips, [trip.Id]);
        (double feederStart, double consumerStart) = tactics.KeepsPhases
            ? (double.PositiveInfinity, double.NegativeInfinity)
            : (Math.Min(trip.Times.Release, trip.Times.Start) - Timetable.Grace, trip.Times.End);
        feederStart = trip.HasOutbound ? feederStart : double.NegativeInfinity;
        consumerStart = trip.HasInbound ? consumerStart : double.PositiveInfinity;
        Request request = new(trip, null, default, feederStart, consumerStart);

        // Rounding in the sum of a very large load must not leave the trip without a truck.
        double load = Math.Min(trip.Totals.Load, only?.Capacity ?? problem.LargestCapacity);
        Place best = Place.None;
        int offset = rng.Next(problem.Types.Length);
        for (int step = 0; step < problem.Types.Length && (step < MostTypes || best.Vehicle == Problem.None); step++)
        {
            VehicleType type = problem.Types[(offset + step) % problem.Types.Length];
            double price = (only ?? type) == type && type.Holds(load) ? Price(shape, type, load) : double.PositiveInfinity;
            if (price < best.Price && BestPlace(request, type, best.Price - price) is { Vehicle: not Problem.None } place)
            {
                best = place with { Price = place.Price + price };
            }
        }

        draft.Assign(trip, draft.Fleet.Vehicles[best.Vehicle], best.Slot);
    }

    /// <summary>Whether another type could carry the trip and drives it for less.</summary>
    public bool HasCheaperType(Trip trip, VehicleType current)
    {
        Shape shape = ShapeOf(trip);
        double price = Price(shape, current, trip.Totals.Load) - Problem.Hair;
        foreach (VehicleType type in problem.Types.AsSpan(0, Math.Min(problem.Types.Length, 4 * MostTypes)))
        {
            if (type.Holds(trip.Totals.Load) && Price(shape, type, trip.Totals.Load) < price)
            {
                return true;
            }
        }

        return false;
    }

    private static Shape ShapeOf(Trip trip)
    {
        Span<Visit> visits = trip.Visits;
        (int origin, int terminus) = (trip.HasOutbound ? trip.Origin : Problem.None, trip.HasInbound ? trip.Terminus : Problem.None);
        return new(origin, visits[1].Site, visits[^2].Site, terminus, trip.LegCount, trip.Totals.Length - visits[1].Leg - visits[^1].Leg);
    }

    private double Price(in Shape shape, VehicleType type, double load)
    {
        ref Rates rates = ref pricing.Rates[type.Number];
        (int origin, int terminus) = shape.Ends(type.Home);
        double length = pricing.Lengths.From[origin][shape.First] + shape.InnerLength + pricing.Lengths.To[terminus][shape.Last];
        double price = (length * rates.PerLength + shape.Legs * rates.PerLeg) * pricing.Weight(type, load);
        draft.Work++;
        return problem.Docks.Length == 1 ? price : price
            + pricing.Deadhead(type.Home, origin, rates) + pricing.Deadhead(terminus, type.Home, rates)
            + Opening(type.Home, newUses: 1 + (origin == type.Home ? 1 : 0) + (terminus == type.Home ? 1 : 0))
            + (origin == type.Home ? 0 : Opening(origin, newUses: 1)) + (terminus == type.Home ? 0 : Opening(terminus, newUses: 1));
    }

    private double Opening(int dock, int newUses) =>
        tactics.IsShunned[dock] ? ShunPrice
        : tactics.WaivesOpening ? 0
        : pricing.Opening(dock, draft.Uses(dock) + newUses) - pricing.Opening(dock, draft.Uses(dock));

    private Trip Blank(in Shape shape, VehicleType type)
    {
        (int origin, int terminus) = shape.Ends(type.Home);
        blank.Reset(origin, terminus);
        (blank.Times.Loading, blank.Times.Unloading, blank.Times.NeedBy) = (-1, -1, double.PositiveInfinity);
        return blank;
    }

    /// <summary>The best place on a vehicle of this type that costs less than <paramref name="bound"/>.</summary>
    private Place BestPlace(in Request request, VehicleType type, double bound)
    {
        Fleet fleet = draft.Fleet;
        double fixedPrice = pricing.Rates[type.Number].Fixed;
        Place best = Place.None with { Price = bound };
        if (!pricing.IsTimed)
        {
            // One truck can make any number of trips; more are used only where they are free.
            Vehicle? idle = fixedPrice == 0 ? fleet.Idle(type) : null;
            Vehicle vehicle = idle ?? fleet.Used(type, rng.Next(type.Count)) ?? fleet.Vehicles[type.First];
            double price = vehicle.Trips.Count == 0 ? fixedPrice : 0;
            return price < bound ? new(vehicle.Number, vehicle.Trips.Count, price) : best;
        }

        TrySlots(request, fleet.Idle(type), fixedPrice, ref best);
        if (type.Count <= MostVehicles)
        {
            foreach (Vehicle vehicle in fleet.Vehicles.AsSpan(type.First, type.Count))
            {
                TrySlots(request, vehicle.Trips.Count > 0 ? vehicle : null, 0, ref best);
            }

            return best;
        }

        foreach (int number in draft.TouchedVehicles[^Math.Min(draft.TouchedVehicles.Length, MostVehicles)..])
        {
            Vehicle vehicle = fleet.Vehicles[number];
            TrySlots(request, vehicle.Type == type && vehicle.Trips.Count > 0 ? vehicle : null, 0, ref best);
        }

        int partner = request.Job?.Items[0].Partner ?? Problem.None;
        Vehicle? ofPartner = partner == Problem.None ? null : draft.Trips[partner].Vehicle;
        TrySlots(request, ofPartner?.Type == type ? ofPartner : null, 0, ref best);
        Vehicle? sampled = fleet.Used(type, rng.Next(type.Count));
        for (int tries = 0; tries < MostVehicles && sampled is not null; tries++)
        {
            TrySlots(request, sampled, 0, ref best);
            sampled = fleet.Used(type, (sampled.Number - type.First + 1) % type.Count);
        }

        return best;
    }

    private void TrySlots(in Request request, Vehicle? vehicle, double fixedPrice, ref Place best)
    {
        if (vehicle is null || fixedPrice >= best.Price)
        {
            return;
        }

        int count = vehicle.Trips.Count;
        for (int step = 0; step <= Math.Min(count, MostSlots); step++)
        {
            int slot = count <= MostSlots || step == 0 ? step : step == MostSlots ? count : rng.Next(count);
            double price = fixedPrice + TimePrice(request, vehicle, slot) + (tactics.Noise > 0 ? tactics.Noise * rng.NextDouble() : 0);
            if (price < best.Price)
            {
                best = new(vehicle.Number, slot, price);
            }
        }
    }

    private double TimePrice(in Request request, Vehicle vehicle, int slot)
    {
        VehicleType type = vehicle.Type;
        Trip? previous = slot > 0 ? draft.Trips[vehicle.Trips[slot - 1]] : null;
        Trip? next = slot < vehicle.Trips.Count ? draft.Trips[vehicle.Trips[slot]] : null;
        Berth berth = new(
            previous?.Id ?? Problem.None,
            next?.Id ?? Problem.None,
            next?.Times.Earliest ?? Math.Max(type.From, vehicle.End),
            next is null ? draft.Forecast.Deadline(type) : draft.Forecast.LatestArrival(next, type));
        Passage passage;
        double price;
        if (request.Job is { } job)
        {
            price = timing.Price(job, request.Trip, type, berth, request.Calls, type.Capacity, out passage);
        }
        else
        {
            passage = draft.Forecast.Walk.Forward(request.Trip, type, berth.Earliest, Insertion.Nothing);
            price = berth.Price(pricing, type, passage, request.Trip.Times.NeedBy);
            draft.Work += 3 + request.Trip.Visits.Length;
        }

        // A place that may close a circle of waiting trips is a last resort; see Scanner.Admits.
        bool mayDeadlock = (next is { Times.FeedsOnward: true } && request.FeederStart >= next.Times.Start)
            || (previous is { Times.DrawsEarlier: true } && request.ConsumerStart <= previous.Times.Start);
        bool feeds = request.Job is { Kind: JobKind.Inbound } || request.Trip.HasInbound;
        return price + (mayDeadlock ? ShunPrice : 0)
            - (vehicle.Trips.Count > 0 ? pricing.Overrun(berth.Earliest - berth.LatestReturn) : 0)
            + TieBreak * pricing.PerViolation * (passage.Return - (feeds ? 0 : berth.Earliest));
    }

    /// <summary>A trip apart from its truck. An end that is <see cref="Problem.None"/> is the truck's home.</summary>
    private readonly record struct Shape(int Origin, int First, int Last, int Terminus, int Legs, double InnerLength)
    {
        public (int Origin, int Terminus) Ends(int home) =>
            (Origin == Problem.None ? home : Origin, Terminus == Problem.None ? home : Terminus);
    }

    /// <summary>A trip to be placed: a real one, or a blank one with a job on it.</summary>
    private readonly record struct Request(Trip Trip, Job? Job, Calls Calls, double FeederStart, double ConsumerStart);

    private readonly record struct Place(int Vehicle, int Slot, double Price)
    {
        public static readonly Place None = new(Problem.None, 0, double.PositiveInfinity);
    }
}

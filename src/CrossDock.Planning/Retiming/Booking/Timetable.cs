using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// The bookings of given tours and of the day's trailers. Each party is timed alone among the others. One that comes
/// too late with goods or room turns out those that counted on it, and they are timed again in their turn.
/// </summary>
internal sealed class Timetable
{
    private readonly Solution solution;
    private readonly Booking[] bookings;
    private readonly int mostTimings;

    /// <param name="tours">Each unloads only what it has loaded.</param>
    /// <param name="slots">The starts that trailers are to keep.</param>
    /// <param name="areExact">Whether those are of a valid plan.</param>
    public Timetable(Timers timers, IReadOnlyList<GivenTour> tours, IReadOnlyList<TrailerSlot> slots, bool areExact)
    {
        solution = timers.Solution;
        Problem problem = solution.Problem;
        Drafts drafts = new(problem, tours.Select(tour => tour.Tour));
        foreach (Source stock in drafts.PooledStock.Where(source => source.Trailer == Problem.None))
        {
            solution
                .Reservations[problem.Pool(stock.Site, stock.Product)]
                .Add(Ledger.Entry.Fixed, stock.Ready, stock.Quantity);
        }

        ILookup<string, double?> starts = slots.ToLookup(slot => slot.Id, slot => (double?)slot.Start);
        Parties =
        [
            .. problem.Instance.Trailers.Select(
                (trailer, number) => new TrailerParty(timers, number, starts[trailer.Id].FirstOrDefault(), areExact)
            ),
            .. tours.Select(tour => new TruckParty(timers, drafts, tour)),
        ];
        bookings = [.. Parties.Select(_ => Booking.None)];
        mostTimings =
            Tuning.Retiming.SpareTimings
            + Parties.Sum(party =>
                party.First.Handovers.Where(handover => handover.Amount < 0).DistinctBy(taking => taking.Visit).Count()
            );
        Restore([.. Parties.Select(party => party.First.Promise)]);
        Dictionary<int, Booking> unrounded = Unround();
        Restore([
            .. Parties.Select(
                (party, number) =>
                    party.Times == GivenTimes.Exact
                        ? party.First
                        : unrounded.GetValueOrDefault(number, party.First.Promise)
            ),
        ]);
        BookTheOthers();
    }

    public IReadOnlyList<IParty> Parties { get; }

    /// <summary>By party.</summary>
    public IReadOnlyList<Booking> Bookings => bookings;

    /// <summary>In the search's steps.</summary>
    public long Work => solution.Work;

    /// <summary>
    /// Broken limits, parties that have lost their given times, tardiness, price, and how soon the days end: each
    /// counts before the next.
    /// </summary>
    public double[] Score =>
        [
            bookings.Sum(booking => booking.Excess),
            bookings.Count(booking => booking.HasMoved),
            bookings.Sum(booking => booking.Tardiness),
            bookings.Sum(booking => booking.Price),
            bookings.Select(booking => booking.End).DefaultIfEmpty().Max(),
            bookings.Sum(booking => booking.End),
        ];

    /// <summary>Below 0 if the first score is the better one.</summary>
    public static int Compare(double[] score, double[] other) =>
        Math.Sign(score.Zip(other, (own, theirs) => own - theirs).FirstOrDefault(gap => Math.Abs(gap) > Shift.Grace));

    /// <summary>Those of the trucks that do not keep their exact times.</summary>
    public List<Tour> NewTours() =>
        new TourWriter(solution.Rules).Tours([
            .. Parties
                .Zip(bookings)
                .Where(each => each.First.Times != GivenTimes.Exact || !ReferenceEquals(each.First.First, each.Second))
                .Select(each => each.Second.Route)
                .OfType<Route>(),
        ]);

    public TrailerSlot[] Slots() =>
        [.. Parties.OfType<TrailerParty>().Zip(bookings, (trailer, slot) => new TrailerSlot(trailer.Id, slot.Begin))];

    public void Restore(IReadOnlyList<Booking> earlier)
    {
        for (int party = 0; party < bookings.Length; party++)
        {
            Set(party, earlier[party]);
        }
    }

    /// <summary>Times some parties again, in this order. False if any would then wait for ever.</summary>
    /// <param name="terms">For each party that is timed.</param>
    public bool TryRebook(IReadOnlyList<int> parties, Func<int, Attempt, Attempt> terms)
    {
        Handover[] doubtful = [.. parties.SelectMany(party => bookings[party].Handovers)];
        foreach (int party in parties)
        {
            Set(party, Parties[party].Soonest.Promise);
        }

        return Rebook(parties, terms, doubtful) is null;
    }

    /// <summary>
    /// Rounded times overlap at the doors. These keep their order there and do not, so that each truck has a place
    /// while the others are timed. No door may be booked yet.
    /// </summary>
    private Dictionary<int, Booking> Unround()
    {
        Dictionary<int, TruckParty> trucks = Parties
            .Index()
            .Where(each => each.Item is TruckParty { Times: GivenTimes.Rough })
            .ToDictionary(each => each.Index, each => (TruckParty)each.Item);
        var stops = trucks
            .SelectMany(truck => truck.Value.GivenDoors.Index(), (truck, door) => (truck.Key, door))
            .ToLookup(each => each.door.Item.Site);
        Dictionary<int, Booking> found = [];
        double DoorFree(DoorTime wanted) =>
            solution.Problem.Sites[wanted.Site].DoorLimit is not { } doors
                ? 0
                : stops[wanted.Site]
                    .Where(each => each.door.Item.Start < wanted.Start && found.ContainsKey(each.Key))
                    .Select(each => found[each.Key].Doors[each.door.Index].End)
                    .OrderDescending()
                    .ElementAtOrDefault(doors - 1);
        bool hasChanged = true;
        for (int pass = 0; pass < Tuning.Retiming.MostPasses && hasChanged; pass++)
        {
            hasChanged = false;
            foreach ((int party, TruckParty truck) in trucks)
            {
                Booking next = truck.Unrounded(DoorFree);
                hasChanged |= !next.Doors.SequenceEqual(found.GetValueOrDefault(party, Booking.None).Doors);
                found[party] = next;
                Set(party, next.Promise);
            }
        }

        return found;
    }

    /// <summary>
    /// Those without exact times, first come first served. Where some wait for each other, one goes ahead.
    /// </summary>
    private void BookTheOthers()
    {
        int[] order =
        [
            .. from each in Parties.Index()
            where each.Item.Times != GivenTimes.Exact
            orderby each.Item.Times descending, each.Item is TruckParty, each.Item.Soonest.Begin
            select each.Index,
        ];
        Booking[] before = [.. bookings];
        List<(int Party, int Visit)> waived = [];
        Attempt Terms(int party, Attempt attempt) =>
            attempt with
            {
                Waived = [.. waived.Where(each => each.Party == party).Select(each => each.Visit)],
            };
        while (Rebook(order, Terms, [.. before.SelectMany(booking => booking.Handovers)]) is { } stuck)
        {
            waived.Add(stuck);
            Restore(before);
        }
    }

    /// <param name="doubtful">Their ledgers may be short already.</param>
    /// <returns>A visit that would wait for ever, if there is one. The bookings are then of no use.</returns>
    private (int Party, int Visit)? Rebook(
        IReadOnlyList<int> parties,
        Func<int, Attempt, Attempt> terms,
        Handover[] doubtful
    )
    {
        Queue<int> waiting = new(parties);
        int[] timings = new int[bookings.Length];
        Dictionary<int, (int By, Handover Taking)> turnedOut = [];
        void TurnOut(int by, IEnumerable<Handover> changed)
        {
            foreach (int ledger in changed.Select(handover => handover.Ledger).Distinct())
            {
                while (Uncovered(ledger) is var (party, taking))
                {
                    turnedOut[party] = (by, taking);
                    Set(party, bookings[party].Promise);
                    waiting.Enqueue(party);
                }
            }
        }

        TurnOut(Problem.None, doubtful);
        while (waiting.TryDequeue(out int party))
        {
            if (++timings[party] > mostTimings)
            {
                return InCircle(party, turnedOut);
            }

            Attempt attempt = terms(party, new(bookings[party], []));
            Set(party, Booking.None);
            Set(party, Parties[party].Time(attempt));
            TurnOut(party, bookings[party].Handovers);
        }

        return null;
    }

    /// <summary>Of the parties that turn each other out, one that lacks room, or else one that lacks goods.</summary>
    private (int Party, int Visit) InCircle(int party, Dictionary<int, (int By, Handover Taking)> turnedOut)
    {
        List<int> chain = [];
        for (; turnedOut.ContainsKey(party) && !chain.Contains(party); party = turnedOut[party].By)
        {
            chain.Add(party);
        }

        int stuck = chain
            .Skip(chain.IndexOf(party))
            .MinBy(each => (turnedOut[each].Taking.Ledger < solution.Problem.PoolCount, turnedOut[each].Taking.Visit));
        return (stuck, turnedOut[stuck].Taking.Visit);
    }

    /// <summary>The last taking of any party up to the moment at which a ledger first runs short.</summary>
    private (int Party, Handover Taking)? Uncovered(int number)
    {
        Ledger ledger = solution.Reservations[number];
        if (ledger.Overdraft == 0)
        {
            return null;
        }

        double moment = ledger.ShortFrom(Ledger.Entry.Nobody, 0, from: 0) + Grace.Minutes;
        return bookings
            .SelectMany((booking, party) => booking.Handovers.Select(taking => (party, taking)))
            .Where(each => each.taking.Ledger == number && each.taking.Amount < 0 && each.taking.Time <= moment)
            .OrderBy(each => each.taking.Time)
            .Cast<(int, Handover)?>()
            .LastOrDefault();
    }

    private void Set(int party, Booking booking)
    {
        Booking old = bookings[party];
        if (ReferenceEquals(old, booking))
        {
            return;
        }

        Reservations reservations = solution.Reservations;
        Array.ForEach(old.Doors, door => reservations.Doors[door.Site]?.Book(party, door.Start, door.End, -1));
        Array.ForEach(old.Handovers, handover => reservations[handover.Ledger].Remove(party));
        Array.ForEach(booking.Doors, door => reservations.Doors[door.Site]?.Book(party, door.Start, door.End, 1));
        Array.ForEach(booking.Handovers, each => reservations[each.Ledger].Add(party, each.Time, each.Amount));
        bookings[party] = booking;
    }
}

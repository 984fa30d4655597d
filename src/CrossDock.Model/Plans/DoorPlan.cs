namespace CrossDock.Model;

/// <summary>The door, from 1, of a stop that handles goods or of an inbound trailer.</summary>
/// <param name="Name">Of the truck or the trailer.</param>
public sealed record DoorBooking(string Name, bool IsTrailer, string Site, double Start, double End, int Door);

/// <summary>A booking that was at another door on the sheets that people hold.</summary>
internal sealed record DoorMove(DoorBooking Booking, int Was)
{
    public string Describe(Instance instance) =>
        $"door {Booking.Door} at {Wording.SiteName(Booking.Site, instance)}, no longer {Was}";
}

/// <summary>
/// A plan's rules say only how many trucks a site serves at once. This names the doors, and keeps those that people
/// have been told as far as the times allow.
/// </summary>
internal static class DoorPlan
{
    // What it is worth to keep a door. Each outweighs many of the next.
    private const double Done = 1e9;
    private const double Unmoved = 1e6;
    private const double Moved = 1;

    /// <summary>For each stop that handles goods, tour by tour, and then for each of the plan's trailers.</summary>
    public static DoorBooking[] Of(Instance instance, Plan plan, Replanned? replanned) =>
        plan.Doors.Count > 0 || replanned is null
            ? Keeping(instance, plan, plan.Doors, replanned?.Now)
            : Keeping(instance, plan, Held(instance, replanned), replanned.Now);

    /// <summary>The plan with the earlier one's doors, where its times alone would give others.</summary>
    public static Plan Edited(Instance instance, Plan plan, Plan earlier, Replanned? replanned)
    {
        DoorBooking[] kept = Keeping(instance, plan, Of(instance, earlier, replanned), replanned?.Now);
        plan = plan with { Doors = [] };
        return kept.SequenceEqual(Of(instance, plan, replanned)) ? plan : plan with { Doors = kept };
    }

    /// <summary>The doors that differ from those of the plan that was being driven.</summary>
    public static DoorMove[] Moves(Instance instance, Plan plan, Replanned replanned)
    {
        DoorBooking[] bookings = Of(instance, plan, replanned);
        return
        [
            .. from pair in bookings.Zip(Match(bookings, Held(instance, replanned)))
            where pair.Second is not null && pair.Second.Door != pair.First.Door && !IsBroken(plan, pair.First)
            select new DoorMove(pair.First, pair.Second!.Door),
        ];
    }

    private static IReadOnlyList<DoorBooking> Held(Instance instance, Replanned replanned) =>
        replanned.Driven.Doors is [_, ..] stored ? stored : Keeping(instance, replanned.Driven, [], null);

    private static DoorBooking[] Keeping(Instance instance, Plan plan, IReadOnlyList<DoorBooking> held, double? now)
    {
        (DoorBooking Booking, bool Stays)[] uses = [.. Uses(instance, plan)];
        DoorBooking[] bookings = Array.ConvertAll(uses, use => use.Booking);
        DoorBooking?[] before = Match(bookings, held);
        HashSet<(string, bool)> moved =
        [
            .. from pair in bookings.Zip(before)
            where !IsSameTime(pair.First, pair.Second)
            select (pair.First.Name, pair.First.IsTrailer),
        ];
        DoorClaim[] claims = new DoorClaim[uses.Length];
        foreach ((int use, DoorBooking booking) in bookings.Index())
        {
            bool isStuck = uses[use].Stays && IsBroken(plan, booking);
            int wish = isStuck ? claims[use - 1].Wish : before[use]?.Door ?? 0;
            double worth =
                isStuck || booking.Start <= now ? Done
                : moved.Contains((booking.Name, booking.IsTrailer)) ? Moved
                : Unmoved;
            claims[use] = new(booking.Start, booking.End, wish, worth)
            {
                Follows = uses[use].Stays ? claims[use - 1] : null,
            };
            claims[use].Follows?.Next = claims[use];
        }

        Dictionary<string, int?> limits = instance.Sites.ToDictionary(site => site.Id, site => site.DoorLimit);
        foreach (
            IGrouping<string, DoorClaim> site in bookings
                .Zip(claims)
                .GroupBy(pair => pair.First.Site, pair => pair.Second)
        )
        {
            new DoorSweep(site, limits.GetValueOrDefault(site.Key)).Assign(spared: Unmoved);
        }

        return [.. bookings.Zip(claims, (booking, claim) => booking with { Door = claim.Door })];
    }

    /// <summary>With whether the truck is at a door of that site already.</summary>
    private static IEnumerable<(DoorBooking, bool)> Uses(Instance instance, Plan plan)
    {
        foreach (Tour tour in plan.Trucks)
        {
            string? atDoor = null;
            foreach (Stop stop in tour.Stops)
            {
                bool stays = atDoor == stop.Site && stop.Diverted is null;
                atDoor = stop.Load.Count + stop.Unload.Count > 0 ? stop.Site : null;
                if (atDoor is not null)
                {
                    yield return (new(tour.Truck, IsTrailer: false, stop.Site, stop.Start, stop.Depart, 0), stays);
                }
            }
        }

        ILookup<string, Trailer> trailers = instance.Trailers.ToLookup(trailer => trailer.Id);
        foreach (TrailerSlot slot in plan.Trailers)
        {
            foreach (Trailer trailer in trailers[slot.Id])
            {
                double end = slot.Start + trailer.Minutes;
                yield return (new(slot.Id, IsTrailer: true, trailer.Site, slot.Start, end, 0), false);
            }
        }
    }

    /// <summary>For each booking, the held one that it takes the place of.</summary>
    private static DoorBooking?[] Match(DoorBooking[] bookings, IReadOnlyList<DoorBooking> held)
    {
        static (string, bool, string) Caller(DoorBooking booking) => (booking.Name, booking.IsTrailer, booking.Site);
        ILookup<(string, bool, string), DoorBooking> earlier = held.ToLookup(Caller);
        DoorBooking?[] matches = new DoorBooking?[bookings.Length];
        foreach (
            IGrouping<(string, bool, string), int> calls in Enumerable
                .Range(0, held.Count > 0 ? bookings.Length : 0)
                .GroupBy(call => Caller(bookings[call]))
        )
        {
            List<DoorBooking> left = [.. earlier[calls.Key]];
            List<int> open = [.. calls];
            void Pair(int call, DoorBooking? match)
            {
                if (match is not null && matches[call] is null && left.Remove(match))
                {
                    matches[call] = match;
                    open.Remove(call);
                }
            }

            foreach (int call in calls)
            {
                Pair(call, left.Find(other => IsSameTime(bookings[call], other)));
            }

            // A delay moves all of a truck's calls, so as many calls as before keep their order.
            IEnumerable<(int, DoorBooking)> pairs =
                open.Count == left.Count
                    ? open.Zip(left)
                    : from call in open
                    from other in left
                    orderby Math.Abs(other.Start - bookings[call].Start)
                    select (call, other);
            pairs.ToList().ForEach(pair => Pair(pair.Item1, pair.Item2));
        }

        return matches;
    }

    /// <summary>Such a truck is unloaded at the door where it stands.</summary>
    private static bool IsBroken(Plan plan, DoorBooking booking) =>
        !booking.IsTrailer && plan.Stranded.Any(row => row.Truck == booking.Name);

    private static bool IsSameTime(DoorBooking booking, DoorBooking? other) =>
        other is not null && Math.Abs(booking.Start - other.Start) + Math.Abs(booking.End - other.End) < 0.01;
}

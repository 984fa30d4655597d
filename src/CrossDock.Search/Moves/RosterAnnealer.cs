using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>Lengths of time are shares of the mean trip.</summary>
/// <param name="FirstSoftness">A truck that ends this much later than another counts e times as much.</param>
/// <param name="LeastWork">For each trip, for a pass in each direction. The passes grow with the root of the work.</param>
/// <param name="Depth">Only so many trips at the end of a truck's day are moved, since all that follow are booked again.</param>
/// <param name="WholeEnds">The share of trades in which two trucks swap the rest of their days.</param>
/// <param name="Reorders">The share of moves that stay within one truck.</param>
internal sealed record RosterParameters(
    double FirstHeat = 0.05,
    double LastHeat = 0.002,
    double FirstSoftness = 0.25,
    double LastSoftness = 0.05,
    double LeastWork = 100,
    int Depth = 4,
    double WholeEnds = 0.2,
    double Reorders = 0.1);

/// <summary>
/// Shortens a roster's day by trading trips between trucks of a type. A pass can only even out the ends of the day, so passes run
/// backward and forward in turn (Li and Willis 1992).
/// </summary>
internal sealed class RosterAnnealer(Solution solution, Roster roster, RosterParameters parameters, Rng rng)
{
    /// <summary>The two trucks' new trips, from the slots at which they change.</summary>
    private readonly List<Booking> forLate = [], forOther = [];

    private readonly List<Booking> moved = [];
    private double temperature, softness, level;

    /// <summary>Leaves the roster running forward.</summary>
    public void Run(long work, CancellationToken stop)
    {
        double trip = Math.Max(Problem.Epsilon, roster.Bookings.Average(booking => booking.Minutes));
        int passes = 2 * (int)Math.Sqrt(Math.Max(1, work / parameters.LeastWork / roster.Bookings.Count));
        long from = solution.Work;
        for (int pass = 1; pass <= passes && (pass % 2 == 0 || !stop.IsCancellationRequested); pass++)
        {
            roster.Reverse();
            double progress = (double)pass / passes;
            temperature = trip * parameters.FirstHeat * Math.Pow(parameters.LastHeat / parameters.FirstHeat, progress);
            softness = trip * parameters.FirstSoftness * Math.Pow(parameters.LastSoftness / parameters.FirstSoftness, progress);

            // A minute of the average truck then costs 1.
            level = roster.Rotas.Max(rota => rota.End);
            level += softness * Math.Log(roster.Rotas.Average(rota => Price(rota.End)) / softness);
            while (solution.Work < from + work * progress)
            {
                Step();
            }
        }

        roster.Compact();
    }

    private static double Book(List<Booking> bookings, double clock)
    {
        double end = clock;
        foreach (Booking booking in CollectionsMarshal.AsSpan(bookings))
        {
            clock = booking.Book(clock);
            end = double.MaxNative(end, clock + booking.Tail);
        }

        return end;
    }

    private static Rota Later(Rota one, Rota other) => one.End > other.End ? one : other;

    private static void Join(List<Booking> joined, Span<Booking> first, Span<Booking> second)
    {
        joined.Clear();
        joined.AddRange(first);
        joined.AddRange(second);
    }

    private static void Replace(Rota rota, int slot, List<Booking> bookings)
    {
        rota.Bookings.RemoveRange(slot, rota.Bookings.Count - slot);
        rota.Bookings.AddRange(bookings);
    }

    private double Price(double end) => softness * Math.Exp((end - level) / softness);

    private Rota AnyRota() => roster.Rotas[rng.Next(roster.Rotas.Length)];

    private double Allowance() => -temperature * Math.Log(1 - rng.NextDouble());

    private void Step()
    {
        solution.Work += 8;
        Rota late = Later(AnyRota(), Later(AnyRota(), AnyRota())), other = late.Alike[rng.Next(late.Alike.Count)];
        int slot = late.Bookings.Count - 1 - rng.Next(Math.Min(parameters.Depth, late.Bookings.Count));
        if (late.Bookings.Count - slot > 1 && (late == other || rng.Chance(parameters.Reorders)))
        {
            TryReorder(late, slot);
        }
        else if (slot >= 0 && late != other)
        {
            TryTrade(late, slot, other);
        }
    }

    /// <summary>The trip in the slot changes places with a later one.</summary>
    private void TryReorder(Rota late, int slot)
    {
        Join(forLate, CollectionsMarshal.AsSpan(late.Bookings)[slot..], []);
        forOther.Clear();
        int later = 1 + rng.Next(forLate.Count - 1);
        (forLate[0], forLate[later]) = (forLate[later], forLate[0]);
        if (TryBook(late.FreeAt(slot), otherFree: 0, Price(late.End) + Price(0) + Allowance()))
        {
            Replace(late, slot, forLate);
        }
    }

    /// <summary>A truck gives one or two trips for up to two from about the same part of another's day.</summary>
    private void TryTrade(Rota late, int slot, Rota other)
    {
        Span<Booking> own = CollectionsMarshal.AsSpan(late.Bookings), theirs = CollectionsMarshal.AsSpan(other.Bookings);
        int ownLeft = own.Length - slot, theirsLeft = Math.Min(theirs.Length, ownLeft - 1 + rng.Next(3));
        int otherSlot = theirs.Length - theirsLeft;
        (int given, int taken) = rng.Chance(parameters.WholeEnds)
            ? (ownLeft, theirsLeft)
            : (Math.Min(ownLeft, rng.Next(3) == 0 ? 2 : 1), Math.Min(theirsLeft, (rng.Next(5) + 2) / 3));
        Join(forLate, theirs.Slice(otherSlot, taken), own[(slot + given)..]);
        Join(forOther, own.Slice(slot, given), theirs[(otherSlot + taken)..]);
        if (TryBook(late.FreeAt(slot), other.FreeAt(otherSlot), Price(late.End) + Price(other.End) + Allowance()))
        {
            Replace(late, slot, forLate);
            Replace(other, otherSlot, forOther);
        }
    }

    private bool TryBook(double lateFree, double otherFree, double most)
    {
        double least = Price(EndWithoutQueues(forOther, otherFree));
        if (least > most || least + Price(EndWithoutQueues(forLate, lateFree)) > most)
        {
            return false;
        }

        Join(moved, CollectionsMarshal.AsSpan(forLate), CollectionsMarshal.AsSpan(forOther));
        foreach (Booking booking in moved)
        {
            booking.Remember();
            booking.Release();
            solution.Work += 6 + 6 * booking.Calls.Length;
        }

        if (Price(Book(forLate, lateFree)) + Price(Book(forOther, otherFree)) <= most
            && moved.TrueForAll(booking => booking.Start >= booking.Ready && booking.End <= booking.Needed))
        {
            return true;
        }

        moved.ForEach(booking => booking.Release());
        moved.ForEach(booking => booking.Restore());
        return false;
    }

    /// <summary>Infinity if goods would come too late for the trips that take them on.</summary>
    private double EndWithoutQueues(List<Booking> bookings, double clock)
    {
        double end = clock;
        foreach (Booking booking in CollectionsMarshal.AsSpan(bookings))
        {
            solution.Work += 1 + booking.Links / 6;
            clock = double.MaxNative(clock, booking.Ready) + booking.Minutes;
            if (clock > booking.Needed)
            {
                return double.PositiveInfinity;
            }

            end = double.MaxNative(end, clock + booking.Tail);
        }

        return end;
    }
}

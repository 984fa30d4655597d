using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>Finds inbound trailers their slots, among the doors that are booked.</summary>
internal sealed class TrailerScheduler(Solution solution, FreeTimes free)
{
    private readonly TrailerSlots slots = solution.Trailers;
    private readonly Inbound[] trailers = solution.Problem.Trailers;

    /// <summary>Names the trailers that have a slot.</summary>
    public static TrailerSlot[] Write(Problem problem, IEnumerable<double> starts) =>
        [
            .. problem
                .Instance.Trailers.Zip(starts, (trailer, start) => new TrailerSlot(trailer.Id, start))
                .Where(slot => double.IsFinite(slot.Start)),
        ];

    /// <summary>Gives a trailer without a slot the first from a time on. False if there is none.</summary>
    public bool TryBook(int trailer, double from)
    {
        (int dock, double earliest, double minutes) = trailers[trailer];
        slots.Book(trailer, free.Earliest(dock, Math.Max(from, earliest), minutes, own: null));
        solution.Work += 10;
        return double.IsFinite(slots.Starts[trailer]);
    }

    /// <summary>Books all trailers in a solution without routes, first come first served.</summary>
    /// <param name="wanted">By trailer: when it should start, if it can. Empty for as soon as it may.</param>
    public void BookAll(double[] wanted)
    {
        if (slots.Movable.Length == 0)
        {
            return;
        }

        double Wanted(int trailer) => wanted.Length > 0 ? wanted[trailer] : trailers[trailer].Earliest;
        Array.ForEach(slots.Movable, slots.Unbook);
        foreach (int trailer in slots.Movable.OrderBy(Wanted))
        {
            if (!double.IsFinite(Wanted(trailer)) || !TryBook(trailer, Wanted(trailer)))
            {
                TryBook(trailer, 0);
            }
        }

        solution.Commit();
    }

    /// <summary>Unloads each trailer as soon as a door and room allow. Returns whether any has moved.</summary>
    public bool MoveUp()
    {
        bool hasMoved = false;
        foreach (int trailer in slots.Movable.OrderBy(trailer => slots.Starts[trailer]))
        {
            double start = slots.Starts[trailer];
            slots.Unbook(trailer);
            if (
                TryBook(trailer, RoomFrom(trailer))
                && slots.Starts[trailer] < start - Grace.Minutes
                && solution.Rise <= 0
            )
            {
                hasMoved = true;
                solution.Commit();
            }
            else
            {
                solution.RollBack();
            }
        }

        return hasMoved;
    }

    /// <summary>
    /// From when on the dock has room for a trailer without a slot; 0 if that is always so, or never.
    /// </summary>
    public double RoomFrom(int trailer)
    {
        Ledger? room = solution.Reservations.RoomAt(trailers[trailer].Site);
        double from = room?.CoveredFrom(Ledger.Entry.Nobody, -slots.Volume(trailer), double.PositiveInfinity) ?? 0;
        return double.IsFinite(from) ? from : 0;
    }
}

using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>The calendar of a site with one door, as most have: its bookings in order of time.</summary>
internal sealed class SingleDoor : DoorCalendar
{
    private Booking[] bookings = new Booking[4];
    private int count;

    public override void Book(int route, double start, double end, int sign)
    {
        if (sign > 0)
        {
            Add(new(start, end, route));
            return;
        }

        Span<Booking> all = bookings.AsSpan(0, count--);
        int at = 0;
        while (all[at].Route != route || all[at].Start != start)
        {
            at++;
        }

        for (at++; at < all.Length; at++)
        {
            all[at - 1] = all[at];
        }
    }

    public override double Earliest(double start, double minutes, Route? own)
    {
        int ownId = own?.Id ?? Problem.None;
        foreach (ref Booking booking in bookings.AsSpan(0, count))
        {
            if (booking.Start >= start + minutes - Grace.Minutes)
            {
                break;
            }

            start = booking.End > start + Grace.Minutes && booking.Route != ownId ? booking.End : start;
        }

        return start;
    }

    public override double Latest(double start, double minutes, Route? own)
    {
        int ownId = own?.Id ?? Problem.None;
        Span<Booking> all = bookings.AsSpan(0, count);
        for (int at = all.Length - 1; at >= 0 && all[at].End > start + Grace.Minutes; at--)
        {
            bool isInTheWay = all[at].Start < start + minutes - Grace.Minutes && all[at].Route != ownId;
            start = isInTheWay ? all[at].Start - minutes : start;
        }

        return start;
    }

    private void Add(in Booking booking)
    {
        if (count == bookings.Length)
        {
            Array.Resize(ref bookings, 2 * count);
        }

        Span<Booking> all = bookings.AsSpan(0, ++count);
        int at = all.Length - 1;
        for (; at > 0 && all[at - 1].Start > booking.Start; at--)
        {
            all[at] = all[at - 1];
        }

        all[at] = booking;
    }

    private readonly record struct Booking(double Start, double End, int Route);
}

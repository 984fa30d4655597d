using System.Runtime.InteropServices;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

internal readonly record struct PackedTrip(int Vehicle, ReadOnlyMemory<byte> Bytes);

/// <summary>
/// Packs a solution into bytes and back: the trucks, their trips, and each trip's visits and parcels, as variable-length whole numbers.
/// Times are left out, since the timetable gives the same ones again. Checkpoints hold this form.
/// </summary>
internal static class SolutionCodec
{
    /// <summary>The first form begins with its number of trucks, which was never 0.</summary>
    private const byte SecondForm = 0;

    private const int Loads = 1, Rests = 2, IsHeld = 4, KeepsTurn = 8, WindowShift = 4;

    /// <summary>Frozen trips are left out.</summary>
    public static void Pack(Solution solution, List<byte> bytes)
    {
        bytes.Clear();
        bytes.Add(SecondForm);
        Write(bytes, solution.Fleet.UsedCount);
        for (Day? day = solution.Fleet.NextUsed(null); day is not null; day = solution.Fleet.NextUsed(day))
        {
            Write(bytes, day.Number);
            int count = 0;
            for (int slot = 0; slot < day.Trips.Count; slot++)
            {
                count += day[slot].Totals.IsFrozen ? 0 : 1;
            }

            Write(bytes, count);
            for (int slot = 0; slot < day.Trips.Count; slot++)
            {
                if (!day[slot].Totals.IsFrozen)
                {
                    Write(bytes, day[slot]);
                }
            }
        }

        solution.Work += bytes.Count / 2;
    }

    /// <summary>Replaces the solution's trips. What they leave unserved or take from the sources is not counted yet.</summary>
    /// <param name="bytes">They get ids from 0 in this order, after any of the rest.</param>
    /// <param name="solution">It is cleared first.</param>
    /// <param name="part">If <paramref name="bytes"/> are only a part's own trips.</param>
    public static void Unpack(ReadOnlySpan<byte> bytes, Solution solution, Part? part = null)
    {
        solution.Clear();
        if (part is not null)
        {
            Add(part.Rest, solution, areFrozen: true);
        }

        Add(bytes, solution, areFrozen: false);
        solution.Commit();
    }

    /// <summary>The trips of a plan that this release has packed, in its order.</summary>
    public static List<PackedTrip> Split(byte[] packed)
    {
        List<PackedTrip> trips = [];
        ReadOnlySpan<byte> rest = packed is [SecondForm, ..] ? packed.AsSpan(1) : [0];
        for (int days = Read(ref rest); days > 0; days--)
        {
            for (int vehicle = Read(ref rest), count = Read(ref rest); count > 0; count--)
            {
                int start = packed.Length - rest.Length;
                SkipTrip(ref rest);
                trips.Add(new(vehicle, packed.AsMemory(start..^rest.Length)));
            }
        }

        return trips;
    }

    /// <summary>Each truck makes its trips in the order given.</summary>
    public static byte[] Join(IEnumerable<PackedTrip> trips)
    {
        IGrouping<int, PackedTrip>[] days = [.. trips.GroupBy(trip => trip.Vehicle).OrderBy(day => day.Key)];
        List<byte> bytes = [SecondForm];
        Write(bytes, days.Length);
        foreach (IGrouping<int, PackedTrip> day in days)
        {
            Write(bytes, day.Key);
            Write(bytes, day.Count());
            foreach (PackedTrip trip in day)
            {
                bytes.AddRange(trip.Bytes.Span);
            }
        }

        return [.. bytes];
    }

    public static int Read(ref ReadOnlySpan<byte> bytes)
    {
        int number = 0, length = 0;
        do
        {
            number |= (bytes[length] & 0x7F) << (7 * length);
        }
        while (bytes[length++] >= 0x80);

        bytes = bytes[length..];
        return number;
    }

    public static double ReadTime(ref ReadOnlySpan<byte> bytes)
    {
        double time = MemoryMarshal.Read<double>(bytes);
        bytes = bytes[sizeof(double)..];
        return time;
    }

    private static void Add(ReadOnlySpan<byte> bytes, Solution solution, bool areFrozen)
    {
        solution.Work += 3 * bytes.Length;
        if (bytes[0] != SecondForm)
        {
            FirstForm.Unpack(bytes, solution);
            return;
        }

        bytes = bytes[1..];
        for (int days = Read(ref bytes); days > 0; days--)
        {
            Day day = solution.Fleet.Days[Read(ref bytes)];
            for (int trips = Read(ref bytes); trips > 0; trips--)
            {
                Trip trip = ReadTrip(ref bytes, solution.Trips.Open(day.Type), solution.Problem);
                trip.Totals.IsFrozen = areFrozen;
                solution.Assign(trip, day, day.Trips.Count);
            }
        }
    }

    private static void Write(List<byte> bytes, Trip trip)
    {
        Write(bytes, trip.Count);
        foreach (ref Visit visit in trip.Stops)
        {
            Write(bytes, visit.Site);
            Write(bytes, (visit.Loads ? Loads : 0) | (visit.RestsBefore ? Rests : 0) | (visit.NotBefore > 0 ? IsHeld : 0)
                | (visit.KeepsTurn ? KeepsTurn : 0) | (visit.Window << WindowShift));
            if (visit.NotBefore > 0)
            {
                bytes.AddRange(MemoryMarshal.AsBytes(new ReadOnlySpan<double>(in visit.NotBefore)));
            }
        }

        Write(bytes, trip.Parcels.Length);
        foreach (ref Parcel parcel in trip.Parcels)
        {
            Write(bytes, parcel.Source + 1);
            Write(bytes, parcel.Order + 1);
            if (parcel.Draws && parcel.Feeds)
            {
                Write(bytes, parcel.Product);
            }

            Write(bytes, parcel.Quantity);
            Write(bytes, parcel.Pickup);
            Write(bytes, parcel.Delivery);
        }
    }

    private static Trip ReadTrip(ref ReadOnlySpan<byte> bytes, Trip trip, Problem problem)
    {
        for (int visits = Read(ref bytes); visits > 0; visits--)
        {
            int site = Read(ref bytes), flags = Read(ref bytes);
            trip.InsertVisit(trip.Count + 1, new(site, (flags & Loads) != 0)
            {
                RestsBefore = (flags & Rests) != 0,
                KeepsTurn = (flags & KeepsTurn) != 0,
                Window = flags >> WindowShift,
                NotBefore = (flags & IsHeld) != 0 ? ReadTime(ref bytes) : 0,
            });
        }

        for (int parcels = Read(ref bytes); parcels > 0; parcels--)
        {
            int source = Read(ref bytes) - 1, order = Read(ref bytes) - 1;
            int product = order != Problem.None ? problem.Orders[order].Product
                : source != Problem.None ? problem.Sources[source].Product
                : Read(ref bytes);
            trip.Add(new(problem, product, source, order, Read(ref bytes)), Read(ref bytes), Read(ref bytes));
        }

        return trip;
    }

    private static void SkipTrip(ref ReadOnlySpan<byte> bytes)
    {
        for (int visits = Read(ref bytes); visits > 0; visits--)
        {
            (_, int flags) = (Read(ref bytes), Read(ref bytes));
            bytes = bytes[((flags & IsHeld) != 0 ? sizeof(double) : 0)..];
        }

        for (int parcels = Read(ref bytes); parcels > 0; parcels--)
        {
            bool namesProduct = Read(ref bytes) + Read(ref bytes) == 0;
            for (int numbers = namesProduct ? 4 : 3; numbers > 0; numbers--)
            {
                Read(ref bytes);
            }
        }
    }

    private static void Write(List<byte> bytes, int number)
    {
        for (; number >= 0x80; number >>= 7)
        {
            bytes.Add((byte)(number | 0x80));
        }

        bytes.Add((byte)number);
    }
}

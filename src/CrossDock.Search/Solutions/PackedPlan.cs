using System.Runtime.InteropServices;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>
/// Packs routes into bytes and back: each with its type, its visits and their booked times, and its shipments.
/// The trailers' slots follow as if they were one more route, of no type. Islands trade this form, and checkpoints hold
/// it.
/// </summary>
internal static class PackedPlan
{
    private const int Loads = 1;
    private const int IsPass = 2;
    private const int FollowsMeal = 4;
    private const int RestsShift = 3;

    /// <summary>No plan of an earlier release begins so.</summary>
    private static ReadOnlySpan<byte> Signature => [0, 0x80, 0];

    /// <summary>The bytes before the first route.</summary>
    private static int HeaderLength => Signature.Length + 1;

    public static bool IsOne(ReadOnlySpan<byte> packed) => packed.StartsWith(Signature);

    /// <summary>Whether its routes are trucks' days with times, and not round trips with only an order.</summary>
    public static bool IsTimed(ReadOnlySpan<byte> packed) => packed[Signature.Length] == 1;

    /// <summary>Of a solution that is committed.</summary>
    public static void Pack(Solution solution, List<byte> bytes)
    {
        bytes.Clear();
        bytes.AddRange(Signature);
        bytes.Add(solution.Prices.IsTimed ? (byte)1 : (byte)0);
        foreach (int id in solution.Index.All)
        {
            Write(bytes, solution[id]!);
        }

        if (solution.Trailers.Movable.Length > 0)
        {
            int first = Open(bytes, Problem.None);
            bytes.AddRange(MemoryMarshal.AsBytes(solution.Trailers.Starts));
            Close(bytes, first);
        }

        solution.Work += bytes.Count / 4;
    }

    /// <summary>Each with the bytes that say how long it is.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Routes(byte[] packed) =>
        Split(packed).Where(route => !IsTrailers(route.Span));

    /// <summary>A plan with these routes instead of its own. Its trailers stay.</summary>
    public static byte[] WithRoutes(byte[] packed, IEnumerable<ReadOnlyMemory<byte>> routes)
    {
        List<byte> bytes = [.. packed.AsSpan(0, HeaderLength)];
        foreach (ReadOnlyMemory<byte> route in routes.Concat(Split(packed).Where(route => IsTrailers(route.Span))))
        {
            bytes.AddRange(route.Span);
        }

        return [.. bytes];
    }

    private static List<ReadOnlyMemory<byte>> Split(byte[] packed)
    {
        List<ReadOnlyMemory<byte>> routes = [];
        for (int at = HeaderLength; at < packed.Length; at += routes[^1].Length)
        {
            routes.Add(packed.AsMemory(at, BitConverter.ToInt32(packed, at)));
        }

        return routes;
    }

    /// <param name="draft">Gives an empty route of a type.</param>
    public static List<Route> Unpack(ReadOnlySpan<byte> packed, Problem problem, Func<VehicleType, Route> draft)
    {
        List<Route> routes = [];
        for (packed = packed[HeaderLength..]; !packed.IsEmpty && !IsTrailers(packed); )
        {
            packed = packed[sizeof(int)..];
            Route route = draft(problem.Types[Read(ref packed) - 1]);
            route.Vehicle = Read(ref packed) - 1;
            ReadVisits(ref packed, route);
            ReadShipments(ref packed, route, problem);
            routes.Add(route);
        }

        return routes;
    }

    /// <summary>By trailer; empty if none can be moved.</summary>
    public static double[] TrailerStarts(byte[] packed, Problem problem) =>
        problem.Trailers.Length > 0 && Split(packed) is [.., var last] && IsTrailers(last.Span)
            ? MemoryMarshal.Cast<byte, double>(last.Span[(sizeof(int) + 1)..]).ToArray()
            : [];

    private static bool IsTrailers(ReadOnlySpan<byte> route) => route[sizeof(int)] == 0;

    /// <summary>Leaves room for the length, and returns where that is.</summary>
    private static int Open(List<byte> bytes, int type)
    {
        int first = bytes.Count;
        bytes.AddRange(stackalloc byte[sizeof(int)]);
        Write(bytes, type + 1);
        return first;
    }

    private static void Close(List<byte> bytes, int first) =>
        MemoryMarshal.Write(CollectionsMarshal.AsSpan(bytes)[first..], bytes.Count - first);

    private static void Write(List<byte> bytes, Route route)
    {
        int first = Open(bytes, route.Type.Number);
        Write(bytes, route.Vehicle + 1);
        Write(bytes, route.Stops.Length);
        for (int number = 0; number < route.Visits.Length; number++)
        {
            ref Visit visit = ref route.Visits[number];
            bool followsMeal = number > 0 && number == route.Meal.Visit;
            int flags = (visit.Loads ? Loads : 0) | (visit.IsPass ? IsPass : 0) | (followsMeal ? FollowsMeal : 0);
            Write(bytes, visit.Site + 1);
            Write(bytes, flags | (visit.Rests << RestsShift));
            WriteTime(bytes, visit.Start);
            if (followsMeal)
            {
                WriteTime(bytes, route.Meal.After);
            }
        }

        Write(bytes, route.Shipments.Length);
        foreach (ref Shipment shipment in route.Shipments)
        {
            Write(bytes, shipment.Source + 1);
            Write(bytes, shipment.Order + 1);
            if (shipment.Draws && shipment.Feeds)
            {
                Write(bytes, shipment.Product);
            }

            Write(bytes, shipment.Units);
            Write(bytes, shipment.Pickup);
            Write(bytes, shipment.Delivery);
        }

        Close(bytes, first);
    }

    private static void ReadVisits(ref ReadOnlySpan<byte> bytes, Route route)
    {
        int stops = Read(ref bytes);
        route.Visits[0] = ReadVisit(ref bytes, route, 0);
        for (int number = 1; number <= stops; number++)
        {
            route.Append(ReadVisit(ref bytes, route, number));
        }

        route.Visits[^1] = ReadVisit(ref bytes, route, stops + 1);
    }

    private static Visit ReadVisit(ref ReadOnlySpan<byte> bytes, Route route, int number)
    {
        int site = Read(ref bytes) - 1;
        int flags = Read(ref bytes);
        double start = ReadTime(ref bytes);
        route.Meal = (flags & FollowsMeal) != 0 ? new(number, ReadTime(ref bytes)) : route.Meal;
        return new(site, (flags & Loads) != 0)
        {
            IsPass = (flags & IsPass) != 0,
            Rests = flags >> RestsShift,
            Start = start,
        };
    }

    private static void ReadShipments(ref ReadOnlySpan<byte> bytes, Route route, Problem problem)
    {
        for (int count = Read(ref bytes); count > 0; count--)
        {
            int source = Read(ref bytes) - 1;
            int order = Read(ref bytes) - 1;
            int product =
                order != Problem.None ? problem.Orders[order].Product
                : source != Problem.None ? problem.Sources[source].Product
                : Read(ref bytes);
            route.AddNew(new(product, source, order, Read(ref bytes)), Read(ref bytes), Read(ref bytes));
        }
    }

    private static double ReadTime(ref ReadOnlySpan<byte> bytes)
    {
        double minutes = MemoryMarshal.Read<double>(bytes);
        bytes = bytes[sizeof(double)..];
        return minutes;
    }

    private static void WriteTime(List<byte> bytes, double minutes) =>
        bytes.AddRange(MemoryMarshal.AsBytes(new ReadOnlySpan<double>(in minutes)));

    private static int Read(ref ReadOnlySpan<byte> bytes)
    {
        int number = 0;
        int length = 0;
        do
        {
            number |= (bytes[length] & 0x7F) << (7 * length);
        } while (bytes[length++] >= 0x80);

        bytes = bytes[length..];
        return number;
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

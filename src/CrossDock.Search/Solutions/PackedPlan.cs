using System.Runtime.InteropServices;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>
/// Packs routes into bytes and back: each with its type, its visits and their booked times, and its shipments.
/// Islands trade this form, and checkpoints hold it.
/// </summary>
internal static class PackedPlan
{
    private const int Loads = 1;
    private const int IsPass = 2;
    private const int RestsShift = 2;

    /// <summary>No plan of an earlier release begins so.</summary>
    private static ReadOnlySpan<byte> Signature => [0, 0x80, 0];

    /// <summary>The bytes before the first route.</summary>
    public static int HeaderLength => Signature.Length + 1;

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

        solution.Work += bytes.Count / 4;
    }

    /// <summary>The routes, each with the bytes that say how long it is.</summary>
    public static List<ReadOnlyMemory<byte>> Split(byte[] packed)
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
        for (packed = packed[HeaderLength..]; !packed.IsEmpty;)
        {
            packed = packed[sizeof(int)..];
            Route route = draft(problem.Types[Read(ref packed)]);
            route.Vehicle = Read(ref packed) - 1;
            ReadVisits(ref packed, route);
            ReadShipments(ref packed, route, problem);
            routes.Add(route);
        }

        return routes;
    }

    private static void Write(List<byte> bytes, Route route)
    {
        int first = bytes.Count;
        bytes.AddRange(stackalloc byte[sizeof(int)]);
        Write(bytes, route.Type.Number);
        Write(bytes, route.Vehicle + 1);
        Write(bytes, route.Stops.Length);
        foreach (ref Visit visit in route.Visits)
        {
            Write(bytes, visit.Site + 1);
            Write(bytes, (visit.Loads ? Loads : 0) | (visit.IsPass ? IsPass : 0) | (visit.Rests << RestsShift));
            bytes.AddRange(MemoryMarshal.AsBytes(new ReadOnlySpan<double>(in visit.Start)));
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

        MemoryMarshal.Write(CollectionsMarshal.AsSpan(bytes)[first..], bytes.Count - first);
    }

    private static void ReadVisits(ref ReadOnlySpan<byte> bytes, Route route)
    {
        int stops = Read(ref bytes);
        route.Visits[0] = ReadVisit(ref bytes);
        for (int stop = 0; stop < stops; stop++)
        {
            route.Append(ReadVisit(ref bytes));
        }

        route.Visits[^1] = ReadVisit(ref bytes);
    }

    private static Visit ReadVisit(ref ReadOnlySpan<byte> bytes)
    {
        int site = Read(ref bytes) - 1;
        int flags = Read(ref bytes);
        double start = MemoryMarshal.Read<double>(bytes);
        bytes = bytes[sizeof(double)..];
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
            int product = order != Problem.None ? problem.Orders[order].Product
                : source != Problem.None ? problem.Sources[source].Product
                : Read(ref bytes);
            route.AddNew(new(product, source, order, Read(ref bytes)), Read(ref bytes), Read(ref bytes));
        }
    }

    private static int Read(ref ReadOnlySpan<byte> bytes)
    {
        int number = 0;
        int length = 0;
        do
        {
            number |= (bytes[length] & 0x7F) << (7 * length);
        }
        while (bytes[length++] >= 0x80);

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

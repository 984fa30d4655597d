using CrossDock.Search.Problems;

namespace CrossDock.Search.Stored;

/// <summary>Reads what release 0.2.0 packed: the trucks, their trips, and each trip's visits and parcels.</summary>
internal static class SecondForm
{
    /// <summary>Its first byte. The first form begins with its number of trucks, which was never 0.</summary>
    public const byte Mark = 0;

    private const int Loads = 1;
    private const int Rests = 2;
    private const int IsHeld = 4;
    private const int KeepsTurn = 8;
    private const int WindowShift = 4;

    public static List<StoredTrip> Read(Problem problem, BinaryReader reader)
    {
        List<StoredTrip> trips = [];
        reader.ReadByte();
        for (int days = reader.Read7BitEncodedInt(); days > 0; days--)
        {
            int vehicle = reader.Read7BitEncodedInt();
            for (int count = reader.Read7BitEncodedInt(); count > 0; count--)
            {
                trips.Add(ReadTrip(problem, reader, vehicle));
            }
        }

        return trips;
    }

    private static StoredTrip ReadTrip(Problem problem, BinaryReader reader, int vehicle)
    {
        int Next() => reader.Read7BitEncodedInt();
        StoredTrip trip = new(vehicle, [], []);
        for (int visits = Next(); visits > 0; visits--)
        {
            int site = Next();
            int flags = Next();
            trip.Visits.Add(
                new(site, (flags & Loads) != 0)
                {
                    RestsBefore = (flags & Rests) != 0,
                    KeepsTurn = (flags & KeepsTurn) != 0,
                    Window = flags >> WindowShift,
                    NotBefore = (flags & IsHeld) != 0 ? reader.ReadDouble() : 0,
                }
            );
        }

        for (int parcels = Next(); parcels > 0; parcels--)
        {
            int source = Next() - 1;
            int order = Next() - 1;
            int product =
                order != Problem.None ? problem.Orders[order].Product
                : source != Problem.None ? problem.Sources[source].Product
                : Next();
            trip.Parcels.Add(new(product, source, order, Next(), trip.Visits[Next() - 1], trip.Visits[Next() - 1]));
        }

        return trip;
    }
}

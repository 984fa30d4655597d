using System.Runtime.InteropServices;

namespace CrossDock.Search;

/// <summary>
/// Finds trips, by id, from a site or a pool. It shows the draft as last committed: a move that is rolled back never pays for updating it,
/// and during a move the touched trips must be looked at too.
/// </summary>
internal sealed class TripIndex(Problem problem)
{
    private readonly List<int>[] visiting = [.. problem.Places.Select(_ => new List<int>(4))];
    private readonly List<int>?[] feeding = new List<int>?[problem.PoolCount];
    private readonly List<int>?[] drawing = new List<int>?[problem.PoolCount];
    private readonly List<int> all = [];

    public ReadOnlySpan<int> All => CollectionsMarshal.AsSpan(all);

    /// <summary>At suppliers and customers.</summary>
    public int VisitCount { get; private set; }

    public int ParcelCount { get; private set; }

    /// <summary>Grows with each update, and by more than any number of trips when the index is cleared.</summary>
    public long Changes { get; private set; }

    public ReadOnlySpan<int> Visiting(int site) => CollectionsMarshal.AsSpan(visiting[site]);

    /// <summary>A trip stands once for each parcel that it brings to the pool.</summary>
    public ReadOnlySpan<int> Feeding(int pool) => CollectionsMarshal.AsSpan(feeding[pool]);

    /// <summary>
    /// A trip stands once for each parcel that it takes from the pool. Products that can come from one stock alone are not tracked.
    /// </summary>
    public ReadOnlySpan<int> Drawing(int pool) => CollectionsMarshal.AsSpan(drawing[pool]);

    /// <summary>Replaces what is known of a trip. A form that is on no truck stands for no trip.</summary>
    public void Update(Trip before, Trip after)
    {
        if ((before.Vehicle is null) != (after.Vehicle is null))
        {
            Note(all, after.Id, present: before.Vehicle is null);
        }

        Changes++;
        Note(before, present: false);
        Note(after, present: true);
    }

    public void Clear()
    {
        all.Clear();
        Changes += 1 << 24;
        (VisitCount, ParcelCount) = (0, 0);
        foreach (List<int>?[] lists in (ReadOnlySpan<List<int>?[]>)[visiting, feeding, drawing])
        {
            Array.ForEach(lists, list => list?.Clear());
        }
    }

    private static void Note(List<int> ids, int id, bool present)
    {
        if (present)
        {
            ids.Add(id);
            return;
        }

        Span<int> span = CollectionsMarshal.AsSpan(ids);
        span[span.IndexOf(id)] = span[^1];
        ids.RemoveAt(ids.Count - 1);
    }

    private void Note(Trip trip, bool present)
    {
        if (trip.Vehicle is null)
        {
            return;
        }

        int sign = present ? 1 : -1;
        VisitCount += sign * (trip.Visits.Length - 2);
        ParcelCount += sign * trip.Parcels.Length;
        foreach (ref Visit visit in trip.Visits[1..^1])
        {
            Note(visiting[visit.Site], trip.Id, present);
        }

        foreach (ref Parcel parcel in problem.HasSuppliers || problem.Docks.Length > 1 ? trip.Parcels : [])
        {
            if (parcel.IsInbound)
            {
                Note(feeding[problem.Pool(trip.Terminus, parcel.Product)] ??= new(2), trip.Id, present);
            }
            else if (parcel.IsOutbound && (problem.Commodities[parcel.Product].HasSupplier || problem.Docks.Length > 1))
            {
                Note(drawing[problem.Pool(trip.Origin, parcel.Product)] ??= new(2), trip.Id, present);
            }
        }
    }
}

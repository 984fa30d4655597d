using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Solutions;

/// <summary>
/// Owns a solution's trips: it reuses their objects, and copies each before a move first changes it, so that the move can be undone.
/// </summary>
internal sealed class TripStore(RuleBook rules, Prices prices)
{
    private readonly List<int> spare = [];
    private readonly List<int> touched = new(64);
    private Trip[] trips = [], originals = [];
    private Share[] shares = [];
    private bool[] isTouched = [];
    private int issued;

    public RuleBook Rules => rules;

    public TripIndex Index { get; } = new(rules.Problem);

    /// <summary>The trips changed since the last commit; some may be empty by now.</summary>
    public ReadOnlySpan<int> Touched => CollectionsMarshal.AsSpan(touched);

    public int Capacity => trips.Length;

    /// <summary>By id.</summary>
    public Span<Share> Shares => shares;

    public Trip this[int id] => trips[id];

    public ref Share Share(int id) => ref shares[id];

    /// <summary>A trip as it was at the last commit.</summary>
    public Trip Committed(int id) => isTouched[id] ? originals[id] : trips[id];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(Trip trip)
    {
        if (!isTouched[trip.Id])
        {
            Save(trip);
        }
    }

    /// <summary>An empty trip on no truck.</summary>
    public Trip Open(VehicleType type)
    {
        if (spare.Count == 0)
        {
            Grow();
        }

        Trip trip = trips[spare[^1]];
        spare.RemoveAt(spare.Count - 1);
        trip.Reset(type);
        Save(trip);
        return trip;
    }

    public void Commit()
    {
        foreach (int id in Touched)
        {
            Index.Update(originals[id], trips[id]);
        }

        EndMove();
    }

    public void Rollback()
    {
        foreach (int id in Touched)
        {
            trips[id].Restore(originals[id]);
        }

        EndMove();
    }

    /// <summary>Afterwards ids are issued as by a new store, so what the search does next cannot depend on what it did before.</summary>
    public void Clear()
    {
        EndMove();
        Index.Clear();
        spare.Clear();
        for (; issued > 0; issued--)
        {
            (trips[issued - 1].Vehicle, shares[issued - 1]) = (Problem.None, default);
        }
    }

    private void Save(Trip trip)
    {
        isTouched[trip.Id] = true;
        touched.Add(trip.Id);
        originals[trip.Id].CopyFrom(trip, prices.IsTimed);
    }

    private void EndMove()
    {
        foreach (int id in Touched)
        {
            isTouched[id] = false;
            if (!trips[id].IsAssigned)
            {
                spare.Add(id);
            }
        }

        touched.Clear();
    }

    private void Grow()
    {
        if (issued == trips.Length)
        {
            IEnumerable<int> ids = Enumerable.Range(issued, Math.Max(16, issued / 2));
            trips = [.. trips, .. ids.Select(id => new Trip(id, rules))];
            originals = [.. originals, .. ids.Select(id => new Trip(id, rules))];
            Array.Resize(ref isTouched, trips.Length);
            Array.Resize(ref shares, trips.Length);
        }

        spare.Add(issued++);
    }
}

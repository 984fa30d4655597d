using System.Runtime.InteropServices;

namespace CrossDock.Search;

/// <summary>The trips worth trying for a job. Their number does not grow with the instance.</summary>
internal sealed class NearbyTrips(Draft draft, Rng rng)
{
    private const int FewEnoughToTryAll = 56;
    private const int TripsPerEnd = 20;
    private const int MostNeighbours = 40;

    /// <summary>A trip can pass a site on its way to somewhere far, where no list of neighbours finds it.</summary>
    private const int Strangers = 6;

    private readonly List<int> found = new(128);
    private Surroundings[]? surroundings;
    private long[] foundInRound = [];
    private long round;

    /// <summary>May include trips that are empty by now.</summary>
    public ReadOnlySpan<int> For(Job job)
    {
        TripStore trips = draft.Trips;
        ReadOnlySpan<int> all = trips.Index.All;
        found.Clear();
        if (all.Length <= FewEnoughToTryAll)
        {
            found.AddRange(all);
            foreach (int id in trips.Touched)
            {
                if (trips.Original(id).Vehicle is null)
                {
                    found.Add(id);
                }
            }

            return CollectionsMarshal.AsSpan(found);
        }

        if (foundInRound.Length < trips.Capacity)
        {
            foundInRound = new long[trips.Capacity];
        }

        ReadOnlySpan<int> atPickup = job.Kind == JobKind.Outbound ? [] : Around(job.From);
        ReadOnlySpan<int> atDelivery = job.Kind == JobKind.Inbound ? [] : Around(job.To);
        round++;
        Add(found, trips.Touched);
        Add(found, atPickup);
        Add(found, atDelivery);
        Add(found, all.Slice(rng.Next(all.Length - Strangers), Strangers));
        return CollectionsMarshal.AsSpan(found);
    }

    /// <summary>
    /// Trips mostly stay in their region, so a site's list is made again only after changes to half as many as there are.
    /// </summary>
    private ReadOnlySpan<int> Around(int site)
    {
        TripIndex index = draft.Trips.Index;
        surroundings ??= Array.ConvertAll(draft.Problem.Places, _ => new Surroundings());
        Surroundings known = surroundings[site];
        if (index.Changes >= known.StaleAt)
        {
            Survey(site, known.Trips);
            known.StaleAt = index.Changes + index.All.Length / 2;
        }

        return CollectionsMarshal.AsSpan(known.Trips);
    }

    private void Survey(int site, List<int> around)
    {
        around.Clear();
        round++;
        int[] neighbours = draft.Problem.Map.Neighbours[site];
        int rank = 0;
        for (; rank < Math.Min(neighbours.Length, MostNeighbours) && around.Count < TripsPerEnd; rank++)
        {
            ReadOnlySpan<int> visiting = draft.Trips.Index.Visiting(neighbours[rank]);
            int surplus = visiting.Length - TripsPerEnd;
            Add(around, surplus <= 0 ? visiting : visiting.Slice(rng.Next(surplus + 1), TripsPerEnd));
        }

        draft.Work += rank;
    }

    /// <summary>Adds those that this round has not seen, without a branch that the processor could only guess at.</summary>
    private void Add(List<int> list, ReadOnlySpan<int> ids)
    {
        int count = list.Count;
        CollectionsMarshal.SetCount(list, count + ids.Length);
        Span<int> slots = CollectionsMarshal.AsSpan(list);
        foreach (int id in ids)
        {
            slots[count] = id;
            count += foundInRound[id] == round ? 0 : 1;
            foundInRound[id] = round;
        }

        CollectionsMarshal.SetCount(list, count);
    }

    private sealed class Surroundings
    {
        public List<int> Trips { get; } = new(2 * TripsPerEnd);

        public long StaleAt { get; set; }
    }
}

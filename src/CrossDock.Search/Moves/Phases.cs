using System.Runtime.InteropServices;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Lets a goal that does not mind the clock do without a timetable. If only trunk runs both take from a pool and bring to one,
/// and each truck brings first and takes last, then trips do not wait for each other in a circle.
/// </summary>
internal sealed class Phases(Solution solution, Remover remover)
{
    private readonly List<int> sorted = new(64);

    /// <summary>Bringing, trunk runs, trips that need no pool, and taking.</summary>
    public static int Of(Trip trip) => trip.Feeds ? trip.Draws ? 1 : 0 : trip.Draws ? 3 : 2;

    public static bool IsMixed(Trip trip) => trip.Feeds && trip.Draws && trip.Count > 2;

    /// <summary>
    /// Brings a plan from a timed search into that form, and onto as few trucks as fixed costs call for. It leaves jobs in the backlog.
    /// </summary>
    public void Separate()
    {
        foreach (int id in solution.Trips.Index.All)
        {
            Trip trip = solution.Trips[id];
            bool isMixed = IsMixed(trip);
            for (int index = trip.Parcels.Length - 1; index >= 0 && isMixed; index--)
            {
                if (trip.Parcels[index].Feeds)
                {
                    remover.Remove(trip, index, trip.Parcels[index].Quantity);
                }
            }

            if (trip.IsAssigned && solution.Prices.Rates[trip.Type.Number].Fixed > 0
                && solution.Fleet.Used(trip.Type, 0) is { } first && first.Number != trip.Vehicle)
            {
                solution.Unassign(trip);
                solution.Assign(trip, first, first.Trips.Count);
            }
        }

        solution.Commit();
    }

    /// <summary>Puts each truck's trips in the order of their phases. No price changes by it.</summary>
    public void Arrange()
    {
        for (Day? day = solution.Fleet.NextUsed(null); day is not null; day = solution.Fleet.NextUsed(day))
        {
            sorted.Clear();
            for (int phase = 0; sorted.Count < day.Trips.Count; phase++)
            {
                foreach (int id in day.Trips)
                {
                    if (Of(solution.Trips[id]) == phase)
                    {
                        sorted.Add(id);
                    }
                }
            }

            sorted.CopyTo(CollectionsMarshal.AsSpan(day.Trips));
            solution.Work += 2 * sorted.Count;
        }
    }
}

using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>Moves that change how a trip is driven, and leave its goods alone.</summary>
internal sealed class StopMoves(Solution solution, Ruins ruins, Rng rng)
{
    /// <summary>
    /// Holds a stop back until just after the next one at its site has asked for the door, or lifts a trip's holds.
    /// </summary>
    public void GiveWay()
    {
        Trip trip = Edit(ruins.AnyTrip());
        bool wasHeld = false;
        foreach (ref Visit visit in trip.Stops)
        {
            (wasHeld, visit.NotBefore) = (wasHeld || visit.NotBefore > 0, 0);
        }

        int tries = !wasHeld || rng.Chance(0.5) ? trip.Count : 0;
        for (int step = 0, offset = rng.Next(trip.Count); step < tries; step++)
        {
            ref Visit visit = ref trip.Stops[(offset + step) % trip.Count];
            if (visit.HoldsUpFrom > 0)
            {
                visit.NotBefore = MathF.BitIncrement(visit.HoldsUpFrom) + Shift.Grace / 100;
                break;
            }
        }

        solution.EndEdit(trip);
    }

    /// <summary>Has the driver rest on the way to a stop, or no longer. The timetable then shows where the other rests fall.</summary>
    public void MoveRest()
    {
        Trip trip = Edit(ruins.AnyTrip());
        int chosen = solution.Rules.Shifts[trip.Type.Number].Rests.Apply ? rng.Next(trip.Count) : -1;
        for (int index = 0; index < trip.Count; index++)
        {
            ref Visit visit = ref trip.Stops[index];
            visit.RestsBefore = index == chosen ? !visit.RestsBefore : visit.RestsBefore && rng.Chance(0.5);
        }

        solution.EndEdit(trip);
    }

    /// <summary>Drops a trip's passes through docks, or adds one where that is a shortcut.</summary>
    public void Shortcut()
    {
        Trip trip = Edit(ruins.AnyTrip());
        Roads roads = solution.Rules.Roads;
        int before = trip.Count;
        if (rng.Chance(0.5))
        {
            trip.RemoveIdleVisits();
        }

        for (int step = 0, offset = rng.Next(before + 1); step <= before && trip.Count == before; step++)
        {
            int index = 1 + (offset + step) % (before + 1), dock = rng.Pick(solution.Problem.Docks);
            (Visit from, Visit to) = (trip.Visits[index - 1], trip.Visits[index]);
            Drive saved = to.Drive - roads.Between(trip.Type, from.Site, false, dock) - roads.Between(trip.Type, dock, false, to.Site);
            if (Math.Max(saved.Distance, saved.Minutes + saved.Warp) > Shift.Grace && solution.Rules.MayStop(trip.Type, dock))
            {
                trip.InsertVisit(index, new(dock, false));
            }
        }

        solution.EndEdit(trip);
    }

    private Trip Edit(Trip trip)
    {
        solution.BeginEdit(trip);
        solution.Work += 10 + 4 * trip.Count;
        return trip;
    }
}

namespace CrossDock.Search.Scheduling;

/// <summary>Reservations of one site's doors, made in any order of time.</summary>
internal sealed class DoorBook(int limit)
{
    /// <summary>By door: the stretches in which it is taken, in order. A door that was never needed is not listed.</summary>
    private readonly List<List<(double Start, double End)>> doors = [];

    public void Clear() => doors.ForEach(door => door.Clear());

    /// <summary>Takes the first stretch from <paramref name="earliest"/> on in which a door is free, and returns its start.</summary>
    public double Reserve(double earliest, double minutes)
    {
        (int door, int place, double start) = (0, 0, double.PositiveInfinity);
        for (int other = 0; other < limit && start > earliest; other++)
        {
            if (other == doors.Count)
            {
                doors.Add([]);
            }

            (int gap, double opens) = FirstGap(doors[other], earliest, minutes);
            (door, place, start) = opens < start ? (other, gap, opens) : (door, place, start);
        }

        // Joining stretches keeps the list of a door that is always busy short.
        if (place > 0 && doors[door][place - 1].End == start)
        {
            doors[door][place - 1] = (doors[door][place - 1].Start, start + minutes);
        }
        else
        {
            doors[door].Insert(place, (start, start + minutes));
        }

        return start;
    }

    private static (int Place, double Start) FirstGap(List<(double Start, double End)> stretches, double earliest, double minutes)
    {
        int place = stretches.Count;
        while (place > 0 && stretches[place - 1].End > earliest)
        {
            place--;
        }

        for (; place < stretches.Count && stretches[place].Start < earliest + minutes; place++)
        {
            earliest = stretches[place].End;
        }

        return (place, earliest);
    }
}

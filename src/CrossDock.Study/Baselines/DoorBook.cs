namespace CrossDock.Study.Baselines;

/// <summary>Reservations of one site's doors, made in any order of time.</summary>
internal sealed class DoorBook(int limit)
{
    /// <summary>
    /// By door: the stretches in which it is taken, in order. A door that was never needed is not listed.
    /// </summary>
    private readonly List<List<(double Start, double End)>> doors = [];

    public void Clear() => doors.ForEach(door => door.Clear());

    /// <summary>
    /// Takes the first stretch from <paramref name="earliest"/> on in which a door is free, and returns its start.
    /// </summary>
    public double Reserve(double earliest, double minutes) => Reserve(earliest, minutes, out _);

    public double Reserve(double earliest, double minutes, out int door)
    {
        door = 0;
        double start = double.PositiveInfinity;
        for (int other = 0; other < limit && start > earliest; other++)
        {
            if (other == doors.Count)
            {
                doors.Add([]);
            }

            double opens = FirstGap(doors[other], earliest, minutes);
            (door, start) = opens < start ? (other, opens) : (door, start);
        }

        Take(door, start, minutes);
        return start;
    }

    /// <summary>The door must be free then.</summary>
    public void Take(int door, double start, double minutes)
    {
        List<(double Start, double End)> stretches = doors[door];
        int place = FirstAfter(stretches, start);

        // Joining stretches keeps the list of a door that is always busy short.
        if (place > 0 && stretches[place - 1].End == start)
        {
            stretches[place - 1] = (stretches[place - 1].Start, start + minutes);
        }
        else
        {
            stretches.Insert(place, (start, start + minutes));
        }
    }

    /// <summary>Gives back just what was taken.</summary>
    public void Release(int door, double start, double minutes)
    {
        List<(double Start, double End)> stretches = doors[door];
        int place = FirstAfter(stretches, start);
        (double from, double until) = stretches[place];
        if (start + minutes < until)
        {
            stretches.Insert(place + 1, (start + minutes, until));
        }

        if (from < start)
        {
            stretches[place] = (from, start);
        }
        else
        {
            stretches.RemoveAt(place);
        }
    }

    /// <summary>The place of the first stretch that ends after this time.</summary>
    private static int FirstAfter(List<(double Start, double End)> stretches, double time)
    {
        int place = stretches.Count;
        while (place > 0 && stretches[place - 1].End > time)
        {
            place--;
        }

        return place;
    }

    private static double FirstGap(List<(double Start, double End)> stretches, double earliest, double minutes)
    {
        for (
            int place = FirstAfter(stretches, earliest);
            place < stretches.Count && stretches[place].Start < earliest + minutes;
            place++
        )
        {
            earliest = stretches[place].End;
        }

        return earliest;
    }
}

using CrossDock.Search.Problems;

namespace CrossDock.Search.Timetabling;

/// <summary>The doors of one site, and the line of trucks that wait for them.</summary>
/// <param name="taken">Until when stops that have begun before a re-plan keep theirs.</param>
internal sealed class Doors(int count, double[] taken)
{
    private readonly (double FreeAt, TimedStop? Stop)[] doors = new (double, TimedStop?)[count];

    public PriorityQueue<TimedStop, double> Line { get; } = new();

    /// <summary>The door that is free first, with the stop that had it last.</summary>
    public ref (double FreeAt, TimedStop? Stop) Soonest
    {
        get
        {
            int soonest = 0;
            for (int door = 1; door < count; door++)
            {
                soonest = doors[door].FreeAt < doors[soonest].FreeAt ? door : soonest;
            }

            return ref doors[soonest];
        }
    }

    /// <summary>Null if so many stops there cannot form a line.</summary>
    public static Doors? At(Problem problem, int site, int stops)
    {
        int started = problem.Rest?.TrailersStarted ?? 0;
        int vehicles = problem.VehicleNames.Length + problem.Trailers.Length + started;
        if (problem.Sites[site].DoorLimit is not int count || count == 0 || count >= vehicles)
        {
            return null;
        }

        double[] taken = [.. (problem.Rest?.DoorsTaken(problem.Sites[site].Id) ?? []).OrderDescending().Take(count)];
        return stops + taken.Length > count ? new(count, taken) : null;
    }

    public void Reset()
    {
        Array.Clear(doors);
        for (int door = 0; door < taken.Length; door++)
        {
            doors[^(door + 1)].FreeAt = taken[door];
        }
    }
}

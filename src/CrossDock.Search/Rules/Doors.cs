using CrossDock.Search.Problems;

namespace CrossDock.Search.Rules;

/// <summary>
/// A site serves only as many trucks at once as it has doors. The others wait in line,
/// so the rule is never broken, and its price is the queue.
/// </summary>
internal sealed class Doors
{
    private readonly int[] firstDoor, spare;
    private readonly (double FreeAt, int Stop)[] doors;
    private readonly int[] limits;
    private readonly PriorityQueue<int, double>?[] lines;

    /// <summary>By the stops that are going on when a day under way is planned again.</summary>
    private readonly (int Site, double Until)[] taken;

    public Doors(Problem problem)
    {
        limits = Array.ConvertAll(problem.Sites, site => site.DoorLimit is { } limit && limit < problem.VehicleNames.Length ? limit : 0);
        firstDoor = new int[limits.Length + 1];
        for (int site = 0; site < limits.Length; site++)
        {
            firstDoor[site + 1] = firstDoor[site] + limits[site];
        }

        doors = new (double, int)[firstDoor[^1]];
        spare = new int[limits.Length];
        lines = new PriorityQueue<int, double>?[limits.Length];
        taken =
        [
            .. from site in Enumerable.Range(0, limits.Length)
               from until in (problem.Rest?.DoorsTaken(problem.Sites[site].Id) ?? []).OrderDescending().Take(limits[site])
               select (site, until),
        ];
    }

    public void Reset()
    {
        Array.Fill(doors, (0, Problem.None));
        limits.CopyTo(spare, 0);
        foreach ((int site, double until) in taken)
        {
            doors[firstDoor[site] + --spare[site]].FreeAt = until;
        }
    }

    /// <summary>Call for each stop that takes time, before the first is admitted.</summary>
    public void Expect(int site) => spare[site]--;

    public bool MayQueue(int site) => spare[site] < 0 && limits[site] > 0;

    /// <summary>The stops that wait for one of the site's doors. A timetable leaves it empty.</summary>
    public PriorityQueue<int, double> Line(int site) => lines[site] ??= new();

    /// <summary>The door that is free first, with the stop that had it last.</summary>
    public ref (double FreeAt, int Stop) Soonest(int site)
    {
        int soonest = firstDoor[site];
        for (int door = soonest + 1; door < firstDoor[site + 1]; door++)
        {
            soonest = doors[door].FreeAt < doors[soonest].FreeAt ? door : soonest;
        }

        return ref doors[soonest];
    }
}

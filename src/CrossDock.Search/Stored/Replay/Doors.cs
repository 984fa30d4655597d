using CrossDock.Search.Problems;

namespace CrossDock.Search.Stored;

/// <summary>The doors of one site, and the line of trucks that wait for them.</summary>
/// <param name="taken">Until when stops that have begun before a re-plan keep theirs.</param>
internal sealed class Doors(int count, double[] taken)
{
    private readonly (double FreeAt, ReplayedStop? Stop)[] doors =
    [
        .. from until in new double[count - taken.Length].Concat(Enumerable.Reverse(taken))
        select (until, (ReplayedStop?)null),
    ];

    public PriorityQueue<ReplayedStop, double> Line { get; } = new();

    /// <summary>The door that is free first, with the stop that had it last.</summary>
    public ref (double FreeAt, ReplayedStop? Stop) Soonest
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
        if (problem.Sites[site].DoorLimit is not int count || count == 0 || count >= problem.VehicleNames.Length)
        {
            return null;
        }

        double[] taken =
        [
            .. (problem.RemainingDay?.DoorsTaken(problem.Sites[site].Id) ?? []).OrderDescending().Take(count),
        ];
        return stops + taken.Length > count ? new(count, taken) : null;
    }
}

using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>A route's visits from <paramref name="First"/> to <paramref name="Last"/>; there may be none.</summary>
internal readonly record struct Stretch(Route Route, int First, int Last)
{
    public bool IsEmpty => Last < First;

    public int Length => Last - First + 1;

    public ref Visit Before => ref Route.Visits[First - 1];

    public ref Visit After => ref Route.Visits[Last + 1];

    /// <summary>From the start of its first stop to the end of its last, without waiting.</summary>
    public double Minutes => IsEmpty ? 0 : Route.Visits[Last].Work - Before.Work - Route.Visits[First].Travel;

    public bool Has(int visit) => visit >= First && visit <= Last;

    /// <summary>The stops around one that could take each other's place.</summary>
    /// <param name="groups">By site.</param>
    public static Stretch Around(Route route, int visit, int[] groups)
    {
        Span<Visit> visits = route.Visits;
        int group = groups[visits[visit].Site];
        int first = visit;
        int last = visit;
        while (first > 1 && groups[visits[first - 1].Site] == group)
        {
            first--;
        }

        while (last < visits.Length - 2 && groups[visits[last + 1].Site] == group)
        {
            last++;
        }

        return new(route, first, last);
    }

    /// <summary>
    /// Lists the visits after which the truck is empty, the start among them. Trips lie between these.
    /// </summary>
    public static void FindEmptyPoints(Route route, List<int> points)
    {
        Span<Visit> visits = route.Visits;
        int onBoard = 0;
        points.Clear();
        for (int number = 0; number < visits.Length - 1; number++)
        {
            onBoard += visits[number].Loads ? visits[number].Shipments : -visits[number].Shipments;
            if (onBoard == 0)
            {
                points.Add(number);
            }
        }
    }
}

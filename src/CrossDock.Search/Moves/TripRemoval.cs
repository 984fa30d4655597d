using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Removes a few neighbouring trips whole. A trip runs from one point where its truck is empty to the next.
/// </summary>
internal sealed class TripRemoval(MoveKit kit) : Move(kit)
{
    private readonly List<int> emptyPoints = [];

    public override double Prior => Priors.WholeTrips;

    public override bool Make(double allowance)
    {
        Route route = AnyRoute();
        int visit = AnyStop(route);
        int mostRemovals = Parameters.Ruin.MostRemovals / 2;
        int count = 1 + Rng.Next(Parameters.Ruin.MostTrips);
        for (; count > 0 && visit > 0 && Kit.Backlog.Removals < mostRemovals; count--)
        {
            Stretch.FindEmptyPoints(route, emptyPoints);
            int next = emptyPoints.BinarySearch(visit);
            next = next < 0 ? ~next : next;
            if (emptyPoints[next] - emptyPoints[next - 1] > Parameters.Ruin.MostRemovals)
            {
                break;
            }

            Remover.RemoveVisits(Remover.Edit(route.Id), emptyPoints[next - 1] + 1, emptyPoints[next]);
            (route, visit) = StopNear(route.Visits[visit].Site);
        }

        return true;
    }
}

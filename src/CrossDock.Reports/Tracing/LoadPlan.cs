using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>All that a truck loads while it stays at one site, in one go or in several.</summary>
/// <param name="Kept">What is on board from earlier stops, and so stands deepest.</param>
/// <param name="Goods">In the order of loading: go by go, and in each the last drop first.</param>
internal sealed record TruckLoad(IReadOnlyList<TracedShipment> Kept, IReadOnlyList<TracedShipment> Goods)
{
    public TracedStop First => Goods[0].From;
}

/// <summary>Goods of a drop that stand behind others, which were loaded later and stay on board.</summary>
/// <param name="Load">What stands in front.</param>
/// <param name="Stops">The numbers of the stops that this is for.</param>
internal sealed record Blockage(IReadOnlyList<TracedShipment> Behind, TracedLoad Load, IReadOnlyList<int> Stops);

/// <summary>Where a truck's goods stand. Each loading goes in front of all that is on board.</summary>
internal sealed class LoadPlan
{
    private readonly List<TruckLoad> loads = [];
    private readonly Dictionary<TracedStop, Blockage> blocked = [];

    public LoadPlan(TracedTour tour)
    {
        ILookup<TracedStop, TracedShipment> loaded = tour.LoadingOrder();
        Dictionary<TracedStop, int> drops = tour.Shipments.CountBy(goods => goods.To).ToDictionary();
        List<TracedShipment> onBoard = [];
        foreach (IGrouping<int, TracedStop> stay in tour.Visits.GroupBy(visit => visit.Number))
        {
            TracedShipment[] goods = [.. stay.SelectMany(visit => loaded[visit])];
            foreach (TracedStop visit in stay)
            {
                if (visit == goods.FirstOrDefault()?.From)
                {
                    // Only a dock's sheet lists what is kept.
                    loads.Add(new(visit.Site.Kind == SiteKind.Dock ? [.. onBoard] : [], goods));
                }

                onBoard.AddRange(loaded[visit]);
                Unload(visit, drops.GetValueOrDefault(visit), onBoard);
            }
        }
    }

    public IReadOnlyList<TruckLoad> Loads => loads;

    /// <summary>Null if the stop's goods are within reach, as all goods are at a dock.</summary>
    public Blockage? InFrontOf(TracedStop drop) => blocked.GetValueOrDefault(drop);

    private void Unload(TracedStop visit, int shipments, List<TracedShipment> onBoard)
    {
        List<TracedShipment> inFront = [];
        List<TracedShipment> behind = [];
        int deepest = onBoard.Count;
        while (shipments > 0)
        {
            TracedShipment goods = onBoard[--deepest];
            if (goods.To != visit)
            {
                inFront.Add(goods);
                continue;
            }

            shipments--;
            if (inFront.Count > 0)
            {
                behind.Add(goods);
            }
        }

        onBoard.RemoveRange(deepest, onBoard.Count - deepest);
        onBoard.AddRange(Enumerable.Reverse(inFront));
        if (inFront.Count > 0 && visit.Site.Kind != SiteKind.Dock)
        {
            blocked[visit] = new(
                behind,
                TracedLoad.Of(inFront),
                [.. inFront.Select(goods => goods.To.Number).Distinct().Order()]
            );
        }
    }
}

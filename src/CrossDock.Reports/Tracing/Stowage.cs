using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>All that a truck loads while it stays at one site, in one go or in several.</summary>
/// <param name="Kept">What is on board from earlier stops, and so stands deepest.</param>
/// <param name="Goods">In the order of loading: go by go, and in each the last drop first.</param>
internal sealed record TruckLoad(IReadOnlyList<Shipment> Kept, IReadOnlyList<Shipment> Goods)
{
    public Visit First => Goods[0].From;
}

/// <summary>Goods of a drop that stand behind others, which were loaded later and stay on board.</summary>
/// <param name="Load">What stands in front.</param>
/// <param name="Stops">The numbers of the stops that this is for.</param>
internal sealed record Blockage(IReadOnlyList<Shipment> Behind, Load Load, IReadOnlyList<int> Stops);

/// <summary>Where a truck's goods stand. Each loading goes in front of all that is on board.</summary>
internal sealed class Stowage
{
    private readonly List<TruckLoad> loads = [];
    private readonly Dictionary<Visit, Blockage> blocked = [];

    public Stowage(TracedTour tour)
    {
        ILookup<Visit, Shipment> loaded = tour.LoadingOrder();
        Dictionary<Visit, int> drops = tour.Shipments.CountBy(goods => goods.To).ToDictionary();
        List<Shipment> onBoard = [];
        foreach (IGrouping<int, Visit> stay in tour.Visits.GroupBy(visit => visit.Number))
        {
            Shipment[] goods = [.. stay.SelectMany(visit => loaded[visit])];
            foreach (Visit visit in stay)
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
    public Blockage? InFrontOf(Visit drop) => blocked.GetValueOrDefault(drop);

    private void Unload(Visit visit, int shipments, List<Shipment> onBoard)
    {
        List<Shipment> inFront = [];
        List<Shipment> behind = [];
        int deepest = onBoard.Count;
        while (shipments > 0)
        {
            Shipment goods = onBoard[--deepest];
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
            blocked[visit] =
                new(behind, Load.Of(inFront), [.. inFront.Select(goods => goods.To.Number).Distinct().Order()]);
        }
    }
}

using CrossDock.Model;
using CrossDock.Search;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Advice;

/// <summary>
/// Proofs that a dock cannot take what comes to it unasked. They rule out even a plan that serves no order.
/// </summary>
internal static class DockProofs
{
    public static IEnumerable<Fault> Find(InstanceIndex index) => Stock(index).Concat(Trailers(index));

    /// <summary>The minutes for which a site is open from then on.</summary>
    public static double OpenMinutes(Site site, double from) =>
        site.Windows().Sum(window => Math.Max(0, window.Close - Math.Max(from, window.Open)));

    /// <summary>
    /// What arrives at one moment, or on one trailer, is all there at once, unless it can be loaded in no time.
    /// </summary>
    private static IEnumerable<Fault> Stock(InstanceIndex index)
    {
        Dictionary<string, double> unloading = index.Instance.Trailers.ToDictionary(
            trailer => trailer.Id,
            trailer => trailer.Minutes
        );
        return from row in index.Instance.Supply
            let dock = index.Site(row.Site)
            where dock.Storage is not null
            let product = index.Product(row.Product)
            let stays = dock.StopTime
                + dock.Handling * product.LoadTime
                + (row.Trailer is null ? 0 : unloading[row.Trailer] + product.TransferTime)
            where row is { Ready: 0, Trailer: null } || stays > Reach.Margin
            group row.Quantity * product.Size by (Dock: dock, row.Ready, row.Trailer) into stock
            let storage = stock.Key.Dock.Storage!.Value
            let which = stock.Key.Trailer is { } trailer ? $", on trailer {Quote(trailer)},"
            : stock.Key.Ready > 0 ? $", ready at minute {Number(stock.Key.Ready)},"
            : ""
            where stock.Sum() > storage + Tolerance.Capacity
            select new Fault(
                Impossibility.Place(stock.Key.Dock),
                $"its stock of {Number(stock.Sum())}{which} exceeds its storage of {Number(storage)}"
            );
    }

    /// <summary>The trailers that come from some moment on need more door time than the dock has left.</summary>
    private static IEnumerable<Fault> Trailers(InstanceIndex index)
    {
        foreach (IGrouping<string, Trailer> all in index.Instance.Trailers.GroupBy(trailer => trailer.Site))
        {
            Site dock = index.Site(all.Key);
            double work = 0;
            double close = dock.Windows()[^1].Close;
            foreach (
                (int later, Trailer trailer) in all.OrderByDescending(each => Workload.EarliestStart(index, each))
                    .Index()
            )
            {
                double from = Workload.EarliestStart(index, trailer);
                work += trailer.Minutes;
                if (work > dock.DoorLimit * OpenMinutes(dock, from) + (later + 1) * Reach.Margin)
                {
                    string doors = dock.DoorLimit == 1 ? "its one door" : $"its {dock.DoorLimit} doors";
                    yield return new(
                        Impossibility.Place(dock),
                        $"{doors} cannot unload the trailers within the hours: {later + 1} of them, "
                            + $"from {Quote(trailer.Id)} at "
                            + $"{PlanWords.Time(from, index.Instance)} on, take {Number(work)} minutes, "
                            + $"and it closes at {PlanWords.Time(close, index.Instance)}"
                    );
                    break;
                }
            }
        }
    }
}

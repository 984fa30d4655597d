using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Planning.Retiming;

/// <summary>Rows in a row that do the same thing at one site.</summary>
internal sealed record SheetStop(IReadOnlyList<TripRow> Rows)
{
    public TripRow First => Rows[0];

    public string Site => First.To;

    public TripAction Action => First.Action;

    /// <summary>Whether it is on no sheet, and stands for what a truck under way carries.</summary>
    public bool IsCargo => First.Number < 0;

    /// <summary>Each product once, by id.</summary>
    public IReadOnlyList<Goods> Goods { get; } =
    [
        .. Rows.Where(row => row.Action != TripAction.Pass)
            .AggregateBy(row => row.Product, 0L, (sum, row) => sum + row.Quantity)
            .Select(line => new Goods(line.Key, (int)Math.Min(line.Value, int.MaxValue)))
            .OrderBy(goods => goods.Product, StringComparer.Ordinal),
    ];

    /// <summary>As a plan has it, but with only its start for times.</summary>
    public Stop At(double start) =>
        new(Site, start, start, start)
        {
            Load = Action == TripAction.Load ? Goods : [],
            Unload = Action == TripAction.Unload ? Goods : [],
        };

    public double Minutes(InstanceIndex index) =>
        Action == TripAction.Pass
            ? 0
            : index.Site(Site).StopTime
                + index.Site(Site).Handling
                    * Goods.Sum(goods =>
                        goods.Quantity
                        * (
                            Action == TripAction.Load
                                ? index.Product(goods.Product).LoadTime
                                : index.Product(goods.Product).UnloadTime
                        )
                    );
}

/// <summary>One truck's stops as a trip sheet has them, without times.</summary>
internal sealed record SheetRoute(string Truck, IReadOnlyList<SheetStop> Stops)
{
    public IEnumerable<TripRow> Rows => Stops.SelectMany(stop => stop.Rows);

    /// <summary>
    /// A truck's rows need not stand together. One that is left with nothing but drives stays at home.
    /// </summary>
    public static List<SheetRoute> Of(IEnumerable<TripRow> rows, InstanceIndex index) =>
        [
            .. from own in rows.GroupBy(row => row.Truck)
            where own.Any(row => row.Action != TripAction.Pass)
            let ordered = Runs(own, row => row.To).SelectMany(visit => InOrder(visit, index))
            select new SheetRoute(
                own.Key,
                [.. Runs(ordered, row => (row.To, row.Action)).Select(run => new SheetStop(run))]
            ),
        ];

    /// <summary>
    /// Whether both make the same stops; the drive home and other rows that change nothing may differ.
    /// </summary>
    public bool IsLike(SheetRoute other, InstanceIndex index) =>
        Essential(index)
            .SequenceEqual(
                other.Essential(index),
                EqualityComparer<SheetStop>.Create(
                    (a, b) => (a!.Site, a.Action) == (b!.Site, b.Action) && a.Goods.SequenceEqual(b.Goods)
                )
            );

    /// <summary>The stops without which the truck's day would be another.</summary>
    public IEnumerable<SheetStop> Essential(InstanceIndex index)
    {
        Truck truck = index.TrucksByName[Truck];
        string?[] sites =
        [
            index.HomeOf(truck),
            .. Stops.Select(stop => stop.Site),
            truck.OneWay ? null : index.EndOf(truck),
        ];
        return Stops.Where(
            (stop, place) =>
                stop.Action != TripAction.Pass || (stop.Site != sites[place] && stop.Site != sites[place + 2])
        );
    }

    /// <summary>Away from a dock, a truck unloads before it loads.</summary>
    private static IEnumerable<TripRow> InOrder(List<TripRow> visit, InstanceIndex index) =>
        index.Site(visit[0].To).Kind == SiteKind.Dock ? visit : visit.OrderBy(row => row.Action == TripAction.Load);

    private static List<List<TripRow>> Runs<TKey>(IEnumerable<TripRow> rows, Func<TripRow, TKey> keyOf)
    {
        List<List<TripRow>> runs = [];
        foreach (TripRow row in rows)
        {
            if (runs is [.., var last] && EqualityComparer<TKey>.Default.Equals(keyOf(last[0]), keyOf(row)))
            {
                last.Add(row);
            }
            else
            {
                runs.Add([row]);
            }
        }

        return runs;
    }
}

/// <summary>A rule that trip sheets break, at a row if one is to blame.</summary>
internal sealed record Breach(TripRow? Row, string Cause);
